package dev.volley.it.caching;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest extends QueueFixture {
    @ParameterizedTest
    @ValueSource(strings = {"Authorization", "Cookie", "X-Api-Key", "X-Tenant"})
    void eachUserGetsTheirOwnAnswerFromTheCacheAndInFlight(String header) {
        CyclicBarrier together = new CyclicBarrier(3);
        String url = origin.on("/me", call -> {
            together.await(30, SECONDS);
            call.reply(200, "" + call.header(header), "Cache-Control: public, max-age=60");
        });
        RequestQueue queue = queue("volley.credential-headers", "x-tenant");
        for (int round = 0; round < 2; round++) {
            List<CompletableFuture<Response<String>>> futures = Stream.of(
                            get(url, header + ": a"), get(url, header + ": b"), get(url))
                    .map(queue::submit)
                    .toList();
            assertEquals(
                    List.of("a", "b", "null"),
                    futures.stream()
                            .map(future -> Await.result(future).result())
                            .toList());
        }
        assertEquals(3, origin.count("/me"));
    }

    @Test
    void credentialsFromARewriterOrTheUrlPartitionToo() {
        AtomicReference<String> user = new AtomicReference<>();
        RequestQueue queue = open(builder()
                .addRewriter(request -> user.get() == null
                        ? request
                        : request.withHeaders(request.headers().with("Authorization", user.get()))));
        String url = origin.on("/me", call -> call.reply(200, call.header("Authorization"), FRESH));
        assertEquals("Basic YTox", queue.send(get(url.replace("//", "//a:1@"))).result());
        assertEquals("Basic Yjox", queue.send(get(url.replace("//", "//b:1@"))).result());
        for (String name : List.of("c", "d")) {
            user.set(name);
            assertEquals(name, queue.send(get(url)).result());
        }
    }

    @Test
    void noCredentialIsWrittenToTheStore(@TempDir Path folder) throws IOException {
        String url = origin.on(
                "/me",
                call -> call.reply(
                        200,
                        "the-body",
                        FRESH,
                        "Vary: Authorization, Cookie, X-Other",
                        "Set-Cookie: s=hush",
                        "X-Api-Key: hush",
                        "Authentication-Info: hush"));
        try (RequestQueue queue = queue("volley.cache", "disk", "volley.cache.disk.dir", folder.toString())) {
            queue.send(get(
                    url.replace("//", "//u:hush@") + "?token=hush",
                    "Authorization: hush",
                    "Cookie: c=hush",
                    "X-Other: hush"));
        }
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                all.append(file).append(Files.readString(file, ISO_8859_1));
            }
        }
        assertTrue(all.indexOf("the-body") >= 0);
        assertEquals(-1, all.indexOf("hush"));
    }

    @ParameterizedTest
    @CsvSource({
        "private,theme=dark,true",
        "private,id=1; HttpOnly,false",
        "private,id=1;secure,false",
        "shared,theme=dark,false"
    })
    void aHitReplaysOnlyAPlainCookieAndOnlyInAPrivateCache(String mode, String cookie, boolean replayed) {
        String url = origin.on("/x", call -> call.reply(200, "x", FRESH, "Set-Cookie: " + cookie));
        RequestQueue queue = queue("volley.cache.mode", mode);
        assertEquals(List.of(cookie), queue.send(get(url)).headers().all("Set-Cookie"));
        Response<String> hit = queue.send(get(url));
        assertEquals(Response.Source.CACHE, hit.source());
        assertEquals(replayed, hit.headers().contains("Set-Cookie"));
    }

    @Test
    void withoutThePartitionASharedCacheFollowsTheOriginsDirectives() {
        RequestQueue queue = queue("volley.cache.mode", "shared", "volley.cache.partition", "false");
        for (String directive : List.of("public", "private", "x")) {
            String url = origin.on(
                    "/" + directive, call -> call.reply(200, call.header("Authorization"), FRESH + ", " + directive));
            queue.send(get(url, "Authorization: a"));
            assertEquals(
                    directive.equals("public") ? "a" : "b",
                    queue.send(get(url, "Authorization: b")).result());
        }
    }
}
