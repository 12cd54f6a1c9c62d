package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.AuthFailureError;
import dev.volley.Authenticator;
import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuthenticatorTest extends PolicyFixture {
    private final AtomicInteger asked = new AtomicInteger();
    private final AtomicReference<String> valid = new AtomicReference<>("new");
    private final String guarded = origin.on("/guarded", call -> {
        if (valid.get().equals(call.header("Authorization"))) {
            call.reply(200, "in:" + call.body);
        } else {
            call.reply(
                    401,
                    "{\"error\":\"expired\"}",
                    "WWW-Authenticate: Bearer realm=\"shop\", error_description=\"refusal " + call.number + "\"");
        }
    });

    private Authenticator giving(Supplier<String> token) {
        return (url, sent, challenge) -> {
            asked.incrementAndGet();
            return Optional.of(Headers.of("Authorization", token.get()));
        };
    }

    @OnEachStack
    void aRefusedPostIsSentOnceMoreWithTheNewCredentials(String stack) {
        RequestQueue queue = open(builder(stack).authenticator(giving(valid::get)));
        assertEquals(
                "in:order",
                queue.send(post(guarded).setHeader("Authorization", "old")).result());
        assertEquals(2, origin.count("/guarded"));
    }

    @OnEachStack
    void aRefusalKeepsItsStatusHeadersAndBodyEvenForAStreamedPost(String stack) {
        RequestQueue queue = open(builder(stack).authenticator(giving(() -> "old")));
        for (Request<String> request : List.of(post(guarded), post(guarded).setBody(oneTimeBody()))) {
            AuthFailureError error = fails(AuthFailureError.class, queue, request.setHeader("Authorization", "old"));
            NetworkResponse response = error.networkResponse().orElseThrow();
            assertEquals(401, response.statusCode());
            assertTrue(response.headers().contains("WWW-Authenticate"));
            assertEquals("{\"error\":\"expired\"}", response.text());
        }
        assertEquals(2, origin.count("/guarded"), "the same credentials get no second try");
        assertEquals(1, asked.get(), "a body that cannot be sent again needs no new credentials");
    }

    @OnEachStack
    void aHundredConcurrentRefusalsCauseOneRefresh(String stack) {
        List<Request<String>> requests = IntStream.range(0, 100)
                .mapToObj(i -> get(guarded + "?n=" + i).setHeader("Authorization", "old"))
                .toList();
        RequestQueue queue = open(builder(stack, "volley.network.threads", "8").authenticator(giving(() -> {
            // Half of them are refused during the refresh, and the others mostly after it.
            Await.until(() -> origin.count("/guarded") >= 50);
            return "new";
        })));
        queue.stop();
        List<CompletableFuture<Response<String>>> futures =
                requests.stream().map(queue::submit).toList();
        queue.start();
        futures.forEach(future -> assertEquals("in:", Await.result(future).result()));
        assertEquals(1, asked.get());
        assertEquals(200, origin.count("/guarded"));
    }

    @Test
    void thereIsOneTryAfterA401OrA403() {
        RequestQueue queue = open(builder(ANY_STACK).authenticator(giving(() -> "token-" + asked.get())));
        assertEquals(2, fails(AuthFailureError.class, queue, get(guarded)).attempts());
        assertEquals(
                2,
                fails(AuthFailureError.class, queue, get(origin.on("/", call -> call.reply(403, ""))))
                        .attempts());
        assertEquals(2, asked.get());
    }

    @Test
    void anEmptyAnswerLetsTheRequestFail() {
        RequestQueue queue = open(builder(ANY_STACK).authenticator((url, sent, challenge) -> Optional.empty()));
        assertEquals(1, fails(AuthFailureError.class, queue, get(guarded)).attempts());
    }

    @Test
    void aTokenThatExpiresRightAfterItsRefreshIsRefreshedAgain() {
        RequestQueue queue = open(builder(ANY_STACK).authenticator(giving(valid::get)));
        for (String token : List.of("first", "second", "third")) {
            valid.set(token);
            assertEquals("in:", queue.send(get(guarded)).result());
        }
        assertEquals(3, asked.get());
    }

    @ParameterizedTest
    @ValueSource(strings = {"Authorization", "X-Unlisted"})
    void oneUserIsNeverGivenAnothersNewCredentials(String name) {
        String me =
                origin.on("/me", call -> call.reply(call.header(name).endsWith("+") ? 200 : 401, call.header(name)));
        RequestQueue queue = open(builder(ANY_STACK)
                .authenticator((url, sent, challenge) ->
                        Optional.of(Headers.of(name, sent.first(name).orElseThrow() + "+"))));
        queue.stop();
        Map<String, CompletableFuture<Response<String>>> futures = new TreeMap<>();
        List.of("ann", "bob", "cy").forEach(user -> futures.put(user, queue.submit(get(me).setHeader(name, user))));
        queue.start();
        futures.forEach(
                (user, future) -> assertEquals(user + "+", Await.result(future).result()));
    }

    @Test
    void challengesForDifferentScopesGetTheirOwnCredentials() {
        origin.on(
                "/",
                call -> call.reply(
                        call.header("Authorization") == null ? 401 : 200,
                        String.valueOf(call.header("Authorization")),
                        "WWW-Authenticate: Bearer scope=\"" + call.target + "\""));
        RequestQueue queue = open(builder(ANY_STACK)
                .authenticator((url, sent, challenge) -> Optional.of(Headers.of("Authorization", url.target()))));
        for (String target : List.of("/?read", "/?write")) {
            assertEquals(target, queue.send(get(origin.url(target))).result());
        }
    }

    @OnEachStack
    void anAuthenticatorMayFetchItsTokenThroughTheSameQueueAndItsOnlySlot(String stack) {
        String tokenUrl = origin.on("/token", call -> call.reply(200, "new"));
        Body login = Body.form(Map.of("grant_type", "client_credentials"));
        Volley.Builder builder = builder(stack, "volley.network.threads", "1");
        AtomicReference<RequestQueue> queue = new AtomicReference<>();
        builder.authenticator((url, sent, challenge) -> {
            Request<String> tokenRequest = Request.post(tokenUrl, login, String.class);
            String token = queue.get().send(tokenRequest).result();
            return Optional.of(Headers.of("Authorization", token));
        });
        queue.set(open(builder));
        assertEquals("in:", queue.get().send(get(guarded)).result());
    }

    @Test
    void aRefusalOfTheAuthenticatorsOwnRequestDoesNotAskItAgain() {
        AtomicReference<RequestQueue> queue = new AtomicReference<>();
        queue.set(open(builder(ANY_STACK)
                .authenticator(giving(() -> queue.get().send(get(guarded)).result()))));
        assertInstanceOf(
                AuthFailureError.class,
                fails(AuthFailureError.class, queue.get(), get(guarded)).getCause());
        assertEquals(1, asked.get());
    }

    @Test
    void anAuthenticatorThatThrowsFailsTheRequestAndIsAskedAgainForTheNext() {
        IllegalStateException fault = new IllegalStateException("no vault");
        RequestQueue queue = open(builder(ANY_STACK).authenticator(giving(() -> {
            if (asked.get() == 1) {
                throw fault;
            }
            return "new";
        })));
        AuthFailureError error = fails(AuthFailureError.class, queue, get(guarded));
        assertSame(fault, error.getCause());
        assertEquals(401, statusOf(error));
        assertEquals("in:", queue.send(get(guarded)).result());
    }

    @Test
    void credentialsThatCannotBeSentAreRefusedByName() {
        RequestQueue queue = open(builder(ANY_STACK).authenticator(giving(() -> "hush\nhush")));
        InvalidRequestError error = fails(InvalidRequestError.class, queue, get(guarded));
        assertSays("Authorization", error);
        assertHides("hush", error);
    }
}
