package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.util.List;
import java.util.Map;
import javax.net.ssl.HttpsURLConnection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;

class HttpStackContractTest {
    private static final List<String> BROKEN = List.of(
            "aRequestThatIsNotIdempotentIsNeverSentTwice",
            "aTrustedCertificateForAnotherHostIsAnSslException",
            "anExchangeAbortedBeforeItBeginsSendsNothing",
            "followsNoRedirect",
            "sendsEveryMethodWithoutABody",
            "sendsExactlyTheGivenHeadersWithHostAndFraming");
    private static final List<String> KEPT = List.of(
            "eachKnownDifferenceMayBeWaivedAndHasAReason",
            "decodesNoContentCoding",
            "sendsTheTargetByteForByte",
            "trustsTheServerThatTheGivenContextTrusts");

    @Test
    void catchesAStackThatLeavesItsClientsHabitsInPlace() {
        assertEquals(BROKEN, SuiteRun.failuresOf(NaiveSuite.class));
    }

    @Test
    void aFailureNamesItsRuleAndOnlyARuleThatIsNotAboutSafetyCanBeWaived() {
        Map<String, String> failures = SuiteRun.messagesOf(WaivingSuite.class);
        assertFalse(failures.containsKey("sendsEveryMethodWithoutABody"));
        assertTrue(
                failures.get("followsNoRedirect").contains("rule \"No redirects or state (safety)\" in the Javadoc"));
        assertTrue(failures.get("eachKnownDifferenceMayBeWaivedAndHasAReason").contains("cannot be waived"));
    }

    @Test
    void aKnownDifferenceNeedsACaseAndAReason() {
        for (Map<String, String> bad : List.of(Map.of("noSuchCase", "why"), Map.of("skipsAContinue", " "))) {
            assertThrows(AssertionError.class, () -> RuleKeeper.checkDeclared(HttpStackContract.class, bad));
        }
    }

    static final class WaivingSuite extends NaiveSuite {
        @Override
        protected Map<String, String> knownDifferences() {
            return Map.of("sendsEveryMethodWithoutABody", "It has no PATCH", "followsNoRedirect", "It likes to");
        }
    }

    /** A stack that cannot abort makes the other tests use up their patience, which takes minutes. */
    static final class QuickTestsOnly implements ExecutionCondition {
        @Override
        public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
            boolean quick = context.getTestMethod()
                    .map(test -> BROKEN.contains(test.getName()) || KEPT.contains(test.getName()))
                    .orElse(true);
            return quick ? ConditionEvaluationResult.enabled("quick") : ConditionEvaluationResult.disabled("slow");
        }
    }

    @ExtendWith(QuickTestsOnly.class)
    static class NaiveSuite extends HttpStackContract {
        @Override
        protected HttpStack createStack(ConnectionOptions options) {
            return request -> new NaiveExchange(request, options);
        }
    }

    private record NaiveExchange(NetworkRequest request, ConnectionOptions options) implements Exchange {
        @Override
        public StreamingResponse execute() throws IOException {
            HttpURLConnection http = (HttpURLConnection)
                    URI.create(request.url().encoded()).toURL().openConnection(Proxy.NO_PROXY);
            if (http instanceof HttpsURLConnection https) {
                https.setSSLSocketFactory(options.sslContext().orElseThrow().getSocketFactory());
                https.setHostnameVerifier((host, session) -> true);
            }
            http.setRequestMethod(request.method().name());
            request.headers().forEach(http::addRequestProperty);
            Body body = request.body().orElse(null);
            if (body != null) {
                http.setDoOutput(true);
                try (InputStream content = body.open()) {
                    content.transferTo(http.getOutputStream());
                }
            }
            Headers headers = Headers.of();
            for (int i = 1; http.getHeaderFieldKey(i) != null; i++) {
                headers = headers.plus(http.getHeaderFieldKey(i), http.getHeaderField(i));
            }
            return new StreamingResponse(http.getResponseCode(), headers, http.getInputStream());
        }

        @Override
        public void abort() {}

        @Override
        public void close() {}
    }
}
