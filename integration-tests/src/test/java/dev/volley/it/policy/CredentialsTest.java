package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.AuthFailureError;
import dev.volley.Headers;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Url;
import dev.volley.it.Origin;
import dev.volley.spi.RequestRewriter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Where credentials go when a redirect leaves their origin. */
class CredentialsTest extends PolicyFixture {
    private final Origin other = closing(new Origin());
    private final String away = redirect(origin, "/away", 302, other.url("/there"));

    private static RequestRewriter authorizing(Function<Url, String> value) {
        return request -> request.withHeaders(request.headers().with("Authorization", value.apply(request.url())));
    }

    private static List<String> sentTo(Origin server, String name) {
        return server.calls().stream()
                .map(call -> Objects.toString(call.header(name), "-"))
                .toList();
    }

    @OnEachStack
    void theCallersCredentialsStayWithTheirOriginAndDoNotComeBack(String stack) {
        redirect(other, "/there", 307, origin.url("/back"));
        List<String> names = List.of("Authorization", "Cookie", "X-Api-Key", "X-Session");
        Request<String> request = get(redirect(origin, "/start", 301, "/away")).setHeader("X-Trace", "7");
        names.forEach(name -> request.setHeader(name, "key"));
        assertEquals(
                "/back",
                queue(stack, "volley.credential-headers", "X-Tenant, x-SESSION")
                        .send(request)
                        .result());
        for (String name : names) {
            assertEquals(List.of("key", "key", "-"), sentTo(origin, name), name);
            assertEquals(List.of("-"), sentTo(other, name), name);
        }
        assertEquals(List.of("7"), sentTo(other, "X-Trace"));
    }

    @OnEachStack
    void aUrlsUserAndPasswordBecomeBasicCredentialsForItsOriginAlone(String stack) {
        String url = redirect(origin, "/start", 302, "/away").replace("//", "//ann:p%40ss@");
        queue(stack).send(get(url));
        assertEquals(List.of("Basic YW5uOnBAc3M=", "Basic YW5uOnBAc3M="), sentTo(origin, "Authorization"));
        assertEquals(List.of("-"), sentTo(other, "Authorization"));
    }

    @Test
    void theUserInALocationTakesThePlaceOfTheCallers() {
        String location = redirect(other, "/in", 302, "/on").replace("//", "//ann:p%40ss@");
        queue(ANY_STACK).send(get(redirect(origin, "/", 302, location)).setHeader("Authorization", "key"));
        assertEquals(List.of("Basic YW5uOnBAc3M=", "Basic YW5uOnBAc3M="), sentTo(other, "Authorization"));
    }

    @OnEachStack
    void whatARewriterSetsOnEveryRequestStaysWithTheFirstOrigin(String stack) {
        redirect(other, "/there", 302, "/further");
        open(builder(stack).addRewriter(authorizing(url -> "key"))).send(get(away));
        assertEquals(List.of("key"), sentTo(origin, "Authorization"));
        assertEquals(List.of("-", "-"), sentTo(other, "Authorization"));
    }

    @Test
    void aTokenThatChangesBetweenHopsOrWithEachCallStaysBehindToo() {
        AtomicInteger serial = new AtomicInteger();
        open(builder(ANY_STACK).addRewriter(authorizing(url -> "key-" + origin.count("/away"))))
                .send(get(away));
        open(builder(ANY_STACK).addRewriter(authorizing(url -> "key-" + serial.incrementAndGet())))
                .send(get(away));
        assertEquals(List.of("-", "-"), sentTo(other, "Authorization"));
    }

    @Test
    void aRewritersDefaultDoesNotStandInForTheCallersCredentialsElsewhere() {
        RequestRewriter unlessSet = request ->
                request.withHeaders(Headers.of("Authorization", "default").with(request.headers()));
        open(builder(ANY_STACK).addRewriter(unlessSet)).send(get(away).setHeader("Authorization", "key"));
        assertEquals(List.of("-"), sentTo(other, "Authorization"));
    }

    @Test
    void aRewriterMayGiveEachOriginItsOwnCredentials() {
        open(builder(ANY_STACK).addRewriter(authorizing(Url::origin))).send(get(away));
        assertEquals(List.of(origin.url("")), sentTo(origin, "Authorization"));
        assertEquals(List.of(other.url("")), sentTo(other, "Authorization"));
    }

    @OnEachStack
    void whatTheAuthenticatorSuppliesStaysWithItsOriginWhateverItsName(String stack) {
        String guarded = origin.on(
                "/guarded", call -> call.reply(call.header("X-Token") == null ? 401 : 302, "", "Location: /away"));
        other.on("/there", call -> call.reply(401, ""));
        List<String> asked = new CopyOnWriteArrayList<>();
        RequestQueue queue = open(builder(stack).authenticator((url, sent, challenge) -> {
            asked.add(url.encoded());
            return Optional.of(Headers.of("X-Token", "key"));
        }));
        fails(AuthFailureError.class, queue, get(guarded));
        assertEquals(List.of("-", "key", "key"), sentTo(origin, "X-Token"));
        fails(AuthFailureError.class, queue, get(away));
        assertEquals(List.of("-", "-"), sentTo(other, "X-Token"));
        assertEquals(List.of(guarded), asked);
    }
}
