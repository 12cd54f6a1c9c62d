package dev.volley.it.interceptors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.volley.Body;
import dev.volley.CacheStatus;
import dev.volley.CircuitOpenError;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.Url;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.RequestObserver;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AttemptInterceptorTest extends QueueFixture {
    private static final ThreadLocal<String> USER = new ThreadLocal<>();

    @AutoClose
    private final Origin other = new Origin();

    private final String me = origin.on("/me", call -> call.reply(200, call.header("X-Who"), FRESH));

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void itSeesEachExchangeAsItIsSentAndTheHeadOfEachResponse(String stack, Way way) {
        List<String> seen = new CopyOnWriteArrayList<>();
        AttemptInterceptor recorder = new AttemptInterceptor() {
            @Override
            public Headers beforeAttempt(NetworkRequest request) throws IOException {
                try (InputStream body = request.body().orElseThrow().open()) {
                    seen.add(request.url().target() + " " + request.headers().all("x-first")
                            + new String(body.readAllBytes(), UTF_8));
                }
                return Headers.of("X-Number", Integer.toString(seen.size()));
            }

            @Override
            public void onResponse(NetworkRequest sent, int statusCode, Headers headers) {
                seen.add(statusCode + " to " + sent.headers().all("x-number"));
            }
        };
        String target =
                origin.on("/b", call -> call.reply(call.number == 1 ? 503 : 200, call.body + call.header("X-Number")));
        String url = origin.on("/a", call -> call.reply(307, "", "Location: " + target));
        RequestQueue queue = open(builder("volley.stack", stack, "volley.retry.max", "1")
                .addRewriter(request -> request.withUrl(request.url().plusQueryParameter("r", "1")))
                .addAttemptInterceptor(request -> Headers.of("X-First", "f"))
                .addAttemptInterceptor(recorder));

        assertEquals(
                "[1]5",
                Await.result(way.start(
                                queue, Request.of(Method.PUT, url, String.class).setBody(Body.of(List.of(1)))))
                        .result());
        assertEquals(
                List.of("/a?r=1 [f][1]", "307 to [1]", "/b?r=1 [f][1]", "503 to [3]", "/b?r=1 [f][1]", "200 to [5]"),
                seen);
    }

    @Test
    void ifItThrowsOrGivesAnUnusableHeaderNothingIsSent() {
        IOException fault = new IOException("no vault");
        RequestQueue throwing = open(builder("volley.retry.max", "2").addAttemptInterceptor(request -> {
            throw fault;
        }));
        RequestQueue forging = open(builder().addAttemptInterceptor(request -> Headers.of("X-Who", "a\r\nb")));

        assertSame(
                fault,
                Await.failure(VolleyError.class, throwing.submit(get(me))).getCause());
        Await.failure(InvalidRequestError.class, forging.submit(get(me)));
        assertEquals(List.of(), origin.targets());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void itsHeadersReachAnotherOriginOnlyIfItTrustsThat(boolean trusting) {
        RequestQueue queue = open(builder().addAttemptInterceptor(new AttemptInterceptor() {
            @Override
            public Headers beforeAttempt(NetworkRequest request) {
                return Headers.of("X-Who", "ann");
            }

            @Override
            public boolean trusts(Url redirectedTo) {
                return trusting;
            }
        }));
        queue.send(get(origin.on("/away", call -> call.reply(302, "", "Location: " + other.url("/there")))));
        assertEquals(trusting ? "ann" : null, other.calls().get(0).header("X-Who"));
    }

    @Test
    void ofAnObserversHeadersOnlyTraceIdsReachAnotherOriginAndASecretKeepsTheResponseOutOfTheCache() {
        RequestQueue queue = open(builder().addObserver(request -> new RequestObserver() {
            @Override
            public Headers onAttempt(NetworkRequest attempt) {
                return Headers.of("X-Who", "ann", "Authorization", "secret", "traceparent", "00-1");
            }
        }));
        queue.send(get(origin.on("/away", call -> call.reply(302, "", "Location: " + other.url("/there")))));
        Origin.Call arrived = other.calls().get(0);
        assertEquals(
                Arrays.asList(null, null, "00-1"),
                Stream.of("X-Who", "Authorization", "traceparent")
                        .map(arrived::header)
                        .toList());

        queue.send(get(me));
        assertEquals(Response.Source.NETWORK, queue.send(get(me)).source());
    }

    @Test
    void aResponseThatItMayHaveMadePersonalIsNeitherStoredNorShared() {
        AtomicInteger users = new AtomicInteger();
        RequestQueue queue =
                open(builder().addAttemptInterceptor(request -> Headers.of("X-Who", "u" + users.incrementAndGet())));
        queue.stop();
        List<CompletableFuture<Response<String>>> together =
                IntStream.range(0, 5).mapToObj(i -> queue.submit(get(me))).toList();
        queue.start();

        assertEquals(
                5,
                together.stream()
                        .map(each -> Await.result(each).result())
                        .distinct()
                        .count());
        Response<String> later = queue.send(get(me));
        assertEquals("u6", later.result());
        assertEquals(List.of(CacheStatus.Detail.PERSONAL), later.cacheStatus().details());
    }

    @Test
    void oneThatSaysWhoseARequestIsGetsACacheForEach() {
        RequestQueue queue = open(builder().addAttemptInterceptor(new AttemptInterceptor() {
            @Override
            public Headers beforeAttempt(NetworkRequest request) {
                return Headers.of("X-Who", USER.get());
            }

            @Override
            public Optional<String> identity(NetworkRequest request) {
                return Optional.of(USER.get());
            }
        }));
        for (String user : List.of("ann", "bob", "ann", "bob")) {
            USER.set(user);
            assertEquals(user, queue.send(get(me)).result());
        }
        USER.remove();
        assertEquals(2, origin.count("/me"));
    }

    @Test
    void traceIdsMakeNothingPersonalAndARevalidationShowsItsCondition() {
        List<List<String>> conditions = new CopyOnWriteArrayList<>();
        String url = origin.on("/x", call -> call.reply(call.number == 1 ? 200 : 304, "", FRESH, "ETag: \"1\""));
        RequestQueue queue = open(builder().addAttemptInterceptor(request -> {
            conditions.add(request.headers().all("if-none-match"));
            return Headers.of("X-Request-Id", "r" + conditions.size());
        }));
        queue.send(get(url));
        assertEquals(Response.Source.CACHE, queue.send(get(url)).source());
        advance(61);
        assertEquals(Response.Source.REVALIDATED, queue.send(get(url)).source());
        assertEquals(List.of(List.of(), List.of("\"1\"")), conditions);
    }

    /** Returns a queue whose interceptor fetches a token through that queue before each attempt at another path. */
    private RequestQueue fetchingTokens(Way way, String... settings) {
        AtomicReference<RequestQueue> queue = new AtomicReference<>();
        queue.set(open(builder(settings).addAttemptInterceptor(request -> {
            if (request.url().path().equals("/token")) {
                return Headers.of();
            }
            Request<String> token = Request.post(origin.url("/token"), Body.of("login"), String.class);
            Response<String> answer =
                    way == Way.SEND ? queue.get().send(token) : Await.result(way.start(queue.get(), token));
            return Headers.of("X-Who", answer.result());
        })));
        return queue.get();
    }

    @ParameterizedTest
    @EnumSource
    void itsOwnRequestDoesNotWaitForTheRateLimitButCountsAgainstIt(Way way) {
        RequestQueue queue = fetchingTokens(way, "volley.rate-limit", "1/s");
        assertEquals("/token", Await.result(way.start(queue, get(me))).result());

        advance(1);
        CompletableFuture<Response<String>> next = queue.submit(get(me).setShouldCache(false));
        assertEquals(1, queue.stats().rateLimited());
        advance(1);
        assertEquals("/token", Await.result(next).result());
    }

    @Test
    void itsOwnRequestDecidesTheProbeOfAnOpenBreaker() {
        origin.on("/token", call -> call.reply(call.number <= 6 ? 500 : 200, "ann"));
        RequestQueue queue = fetchingTokens(Way.SEND, "volley.breaker", "true");
        IntStream.range(0, 5).forEach(i -> Await.failure(ServerError.class, queue.submit(get(me))));
        Await.failure(CircuitOpenError.class, queue.submit(get(me)));

        advance(5);
        Await.failure(ServerError.class, queue.submit(get(me)));
        Await.failure(CircuitOpenError.class, queue.submit(get(me)));
        advance(10);
        assertEquals("ann", queue.send(get(me)).result());
        assertEquals(0, queue.stats().openBreakers());
    }

    @Test
    void callersWithDifferentIdentitiesDoNotShareTheAuthenticatorsAnswer() {
        String url = origin.on("/me", call -> {
            String token = call.header("Authorization");
            call.reply(token == null ? 401 : 200, String.valueOf(token));
        });
        RequestQueue queue = open(builder()
                .authenticator((refused, sent, challenge) ->
                        Optional.of(Headers.of("Authorization", "for " + refused.target())))
                .addAttemptInterceptor(new AttemptInterceptor() {
                    @Override
                    public Headers beforeAttempt(NetworkRequest request) {
                        return Headers.of();
                    }

                    @Override
                    public Optional<String> identity(NetworkRequest request) {
                        return Optional.of(request.url().target());
                    }
                }));

        assertEquals("for /me?a", queue.send(get(url + "?a")).result());
        assertEquals("for /me?b", queue.send(get(url + "?b")).result());
    }
}
