package dev.volley.it.interceptors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.BlockedError;
import dev.volley.ClientError;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.TimeoutError;
import dev.volley.TypeRef;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.it.Way;
import dev.volley.spi.CallInterceptor;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallInterceptorTest extends QueueFixture {
    private static CallInterceptor appending(String name) {
        return (request, chain) -> chain.proceed(
                        request.withHeaders(request.headers().plus("X-Trail", name)))
                .thenApply(response -> response.withBody((response.text() + name).getBytes(UTF_8)));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH_IN_EACH_WAY)
    void eachRunsOnceAroundRedirectsRetriesAndHitsWithTheFirstOutermost(String stack, Way way) {
        String target = origin.on(
                "/target",
                call -> call.reply(
                        call.number == 1 ? 503 : 200,
                        String.join("", call.exchange.getRequestHeaders().get("X-Trail"))
                                        .replace(", ", "") + "-",
                        FRESH));
        String url = origin.on("/moved", call -> call.reply(301, "", "Location: " + target, FRESH));
        RequestQueue queue = open(builder("volley.stack", stack, "volley.retry.max", "1")
                .addCallInterceptor(appending("a"))
                .addCallInterceptor(appending("b")));

        assertEquals("ab-ba", Await.result(way.start(queue, get(url))).result());
        Response<String> hit = Await.result(way.start(queue, get(url)));
        assertEquals("ab-ba CACHE " + target, hit.result() + " " + hit.source() + " " + hit.url());
    }

    @Test
    void oneMayAnswerItselfAndItsAnswerIsParsedAndJudgedLikeAnyOther() {
        RequestQueue queue = open(builder()
                .addCallInterceptor((request, chain) -> CompletableFuture.completedFuture(new NetworkResponse(
                        request.url().path().equals("/ok") ? 200 : 404,
                        Headers.of("content-type", "application/json"),
                        "[7]".getBytes(UTF_8)))));

        assertEquals(
                List.of(7),
                queue.send(Request.get(origin.url("/ok"), new TypeRef<List<Integer>>() {}))
                        .result());
        assertThrows(ClientError.class, () -> queue.send(get(origin.url("/no"))));
        assertEquals(List.of(), origin.targets());
    }

    @Test
    void oneMayMendAFailureByTryingAgainEvenIfItBlocks() {
        String dead = origin.on("/dead", call -> {
            throw new IOException("on purpose");
        });
        RequestQueue queue = open(builder().addCallInterceptor((request, chain) -> {
            CompletableFuture<NetworkResponse> first = chain.proceed(request).toCompletableFuture();
            Await.failure(NetworkError.class, first);
            return chain.proceed(request.withUrl(request.url().resolve("/spare")));
        }));
        assertEquals("/spare", queue.send(get(dead)).result());
    }

    @Test
    void whatOneThrowsOrLetsPassEndsTheCall() {
        IllegalStateException fault = new IllegalStateException("on purpose");
        RequestQueue throwing = open(builder().addCallInterceptor((request, chain) -> {
            throw fault;
        }));
        RequestQueue blocking =
                open(builder().addCallInterceptor(appending("a")).addRewriter(request -> {
                    throw new BlockedError("no");
                }));

        assertSame(
                fault,
                Await.failure(VolleyError.class, throwing.submit(get(origin.url("/x"))))
                        .getCause());
        Await.failure(BlockedError.class, blocking.submit(get(origin.url("/x"))));
        assertEquals(List.of(), origin.targets());
    }

    @Test
    void aDeadlineEndsACallThatOneNeverAnswersAndACancellationReachesTheInterceptor() {
        RequestQueue silent = open(builder().addCallInterceptor((request, chain) -> new CompletableFuture<>()));
        assertThrows(TimeoutError.class, () -> silent.send(get(origin.url("/x")).setDeadline(Duration.ofMillis(50))));

        CompletableFuture<Throwable> told = new CompletableFuture<>();
        RequestQueue queue = open(builder()
                .addCallInterceptor((request, chain) ->
                        chain.proceed(request).whenComplete((response, thrown) -> told.complete(thrown))));
        CompletableFuture<?> held = queue.submit(get(origin.on("/held", call -> Await.open(new CountDownLatch(1)))));
        Await.until(() -> origin.count("/held") == 1);
        held.cancel(false);
        assertInstanceOf(VolleyError.class, Await.result(told));
        Await.until(() -> queue.stats().inFlight() == 0);
    }

    @Test
    void aStreamPassesThroughAndOneThatIsSetAsideFreesItsSlot() throws IOException {
        RequestQueue queue = open(builder("volley.network.threads", "1")
                .addCallInterceptor((request, chain) -> chain.proceed(request)
                        .thenCompose(first ->
                                chain.proceed(request.withUrl(request.url().resolve("/second"))))
                        .thenApply(second -> second.withHeaders(Headers.of("x-seen", "yes")))));

        Response<InputStream> response = queue.send(Request.stream(Method.GET, origin.url("/first")));
        assertEquals(List.of("yes"), response.headers().all("x-seen"));
        assertEquals("/second", new String(response.result().readAllBytes(), UTF_8));
        assertEquals(0, queue.stats().inFlight());
    }

    @ParameterizedTest
    @ValueSource(strings = {"/first", "/second"})
    void ofTwoStreamsSideBySideTheChosenResponseKeepsItsOwnBody(String chosen) throws IOException {
        CountDownLatch bothSent = new CountDownLatch(1);
        CountDownLatch firstArrived = new CountDownLatch(1);
        origin.on("/first", call -> {
            Await.open(bothSent);
            call.reply(200, "/first");
        });
        origin.on("/second", call -> {
            bothSent.countDown();
            Await.open(firstArrived);
            call.reply(200, "/second");
        });
        RequestQueue queue = open(builder()
                .addCallInterceptor((request, chain) -> chain.proceed(request)
                        .whenComplete((response, thrown) -> firstArrived.countDown())
                        .thenCombine(
                                chain.proceed(request.withUrl(request.url().resolve("/second"))),
                                (first, second) -> chosen.equals("/first") ? first : second)));

        InputStream in =
                queue.send(Request.stream(Method.GET, origin.url("/first"))).result();
        assertEquals(1, queue.stats().inFlight());
        assertEquals(chosen, new String(in.readAllBytes(), UTF_8));
    }

    @Test
    void aStreamThatAFurtherTryHasClosedFailsInsteadOfEndingEarly() {
        origin.on("/missing", call -> call.reply(404, ""));
        RequestQueue queue = open(builder()
                .addCallInterceptor((request, chain) -> chain.proceed(request)
                        .thenCompose(first -> chain.proceed(
                                        request.withUrl(request.url().resolve("/missing")))
                                .thenApply(second -> first))));

        InputStream in =
                queue.send(Request.stream(Method.GET, origin.url("/first"))).result();
        assertThrows(IOException.class, in::readAllBytes);
    }

    @Test
    void aStreamOfAnotherCallIsRefused() {
        CompletableFuture<NetworkResponse> kept = new CompletableFuture<>();
        RequestQueue queue = open(builder()
                .addCallInterceptor((request, chain) -> kept.isDone()
                        ? kept
                        : chain.proceed(request).whenComplete((response, thrown) -> kept.complete(response))));

        queue.send(Request.stream(Method.GET, origin.url("/x")));
        VolleyError error =
                assertThrows(VolleyError.class, () -> queue.send(Request.stream(Method.GET, origin.url("/x"))));
        assertTrue(error.getMessage().contains("another call"), error.getMessage());
    }

    @ParameterizedTest
    @EnumSource
    void aDownloadGetsTheBodyThatOneAnswersWithInPlaceOfTheServers(Way way, @TempDir Path folder) throws IOException {
        origin.on("/missing", call -> call.reply(404, "none"));
        NetworkResponse own = new NetworkResponse(200, Headers.of(), "mine".getBytes(UTF_8));
        RequestQueue queue = open(builder()
                .addCallInterceptor((request, chain) -> request.url().path().equals("/own")
                        ? CompletableFuture.completedFuture(own)
                        : chain.proceed(request).thenApply(response -> response.statusCode() == 404 ? own : response)));

        for (String name : List.of("own", "missing", "found")) {
            Path file = folder.resolve(name);
            Await.result(way.start(queue, Request.download(Method.GET, origin.url("/" + name), file)));
            assertEquals(name.equals("found") ? "/found" : "mine", Files.readString(file));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void twoTriesWhoseBodiesExceedTheBudgetDoNotWaitForEachOther(boolean atOnce) {
        String url = origin.on("/x", call -> call.reply(200, new byte[1 << 20], "Cache-Control: no-store"));
        RequestQueue queue = open(builder("volley.response.max-buffered", "100KiB")
                .addCallInterceptor((request, chain) -> atOnce
                        ? chain.proceed(request).thenCombine(chain.proceed(request), (first, second) -> first)
                        : chain.proceed(request).thenCompose(first -> chain.proceed(request))));

        assertEquals(1 << 20, Await.result(queue.submit(get(url))).result().length());
        assertEquals(2, origin.count("/x"));
    }

    @ParameterizedTest
    @EnumSource
    void theDeadlineEndsATryForWhichAnInterceptorBlocks(Way way) {
        String url = origin.on("/x", call -> new CountDownLatch(1).await());
        RequestQueue queue = open(builder("volley.timeout", "1h")
                .addCallInterceptor((request, chain) -> CompletableFuture.completedFuture(
                        chain.proceed(request).toCompletableFuture().join())));

        Await.failure(TimeoutError.class, way.start(queue, get(url).setDeadline(Duration.ofMillis(200))));
    }

    @Test
    void aDownloadEndsThoughAnInterceptorKeepsItsResponseForEver(@TempDir Path folder) {
        RequestQueue queue = open(builder()
                .addCallInterceptor(
                        (request, chain) -> chain.proceed(request).thenCompose(response -> new CompletableFuture<>())));
        Request<Path> request = Request.download(Method.GET, origin.url("/x"), folder.resolve("x"));

        Await.failure(TimeoutError.class, queue.submit(request.setDeadline(Duration.ofSeconds(1))));
    }
}
