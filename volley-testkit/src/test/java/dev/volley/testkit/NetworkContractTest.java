package dev.volley.testkit;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class NetworkContractTest {
    /** Passes the stack's exchanges on as they are, and takes the timeout for a limit on the whole. */
    static class Naive extends NetworkContract {
        @Override
        protected Network createNetwork(HttpStack stack) {
            return request -> {
                Exchange exchange = stack.newExchange(request);
                CompletableFuture.delayedExecutor(request.timeout().toMillis(), MILLISECONDS)
                        .execute(exchange::abort);
                return exchange;
            };
        }
    }

    @Test
    void failsANetworkThatOnlySetsATimer() {
        assertEquals(
                List.of(
                        "aBodyThatIsNotAsLongAsAnnouncedIsANetworkErrorThatMayBeRetried",
                        "aCodedBodyCutAtAnyByteIsANetworkError",
                        "aConnectionLostUnderTlsIsNoTlsError",
                        "aCorruptCodingIsANetworkErrorCausedByAZipException",
                        "aLengthBesideChunksIsANetworkError",
                        "aLengthThatItLeavesIsTheLengthOfTheBody",
                        "aRequestBodyOfAnotherLengthThanDeclaredIsAnInvalidRequest",
                        "aRequestBodyThatThrowsIsAnInvalidRequestWhateverTheStackMakesOfIt",
                        "aResponseWithoutABodyMayBeLabelledGzipOrStateALength",
                        "aShortTimeoutFiresBesideALongOneAndLeavesItAlone",
                        "aSilentServerIsATimeout",
                        "aStalledBodyIsATimeoutEvenIfTheAbortLooksLikeItsEnd",
                        "addsEachDefaultHeaderUnlessTheCallerSetIt",
                        "anAbortReachesTheStackAndIsNoTimeout",
                        "anErrorSaysWhyAndShowsNoQueryOrCredential",
                        "anExchangeAbortedBeforeItBeginsFails",
                        "anInvalidOrConflictingLengthIsANetworkError",
                        "asksForARangeWithoutACoding",
                        "decodesGzipAndDeflateAndDropsTheHeadersOfTheCodedForm",
                        "eachByteInEitherDirectionRestartsTheTimeout",
                        "eachFaultOfAStackHasItsKind",
                        "knowsWhenNothingCanHaveBeenSent",
                        "neverDeniesARequestThatMayHaveLeft",
                        "sortsResponseHeadersByLowerCaseNameAndKeepsTheOrderOfRepeats",
                        "timeBetweenReadsDoesNotCount"),
                SuiteRun.failuresOf(Naive.class));
    }
}
