package dev.volley.it.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.ProgressListener;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TransfersTest extends PolicyFixture {
    private static final String TEXT = "0123456789".repeat(30_000);

    @TempDir
    Path folder;

    private Path file;
    private final String source = origin.on("/source", call -> call.reply(200, TEXT));

    /** Notes what it is told. */
    private static final class Reports implements ProgressListener {
        final List<Long> counts = new CopyOnWriteArrayList<>();
        volatile long total;

        @Override
        public void onProgress(long transferred, long announced) {
            counts.add(transferred);
            total = announced;
        }

        void assertRoseTo(long bytes, long expectedTotal) {
            assertTrue(counts.size() > 1, counts.toString());
            assertEquals(counts.stream().sorted().distinct().toList(), counts);
            assertEquals(bytes, counts.get(counts.size() - 1));
            assertEquals(expectedTotal, total);
        }
    }

    @BeforeEach
    void writeTheOldFile() throws IOException {
        file = Files.writeString(folder.resolve("report"), "old");
    }

    private Request<Path> download(String url) {
        return Request.download(Method.GET, url, file).setRetryPolicy(AT_ONCE);
    }

    private void assertOnlyTheFileWith(String content) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
        assertEquals(content, Files.readString(file));
    }

    @OnEachStack
    void aDownloadFollowsRedirectsPassesTheSizeLimitAndReportsItsProgress(String stack) throws IOException {
        RequestQueue queue = queue(stack, "volley.response.max-size", "1KiB");
        String url = redirect(origin, "/latest", 302, source);
        Reports progress = new Reports();
        Request<Path> request = Request.download(Method.GET, url, file).setDownloadListener(progress);
        Path saved = queue.send(request).result();
        assertEquals(file, saved);
        assertOnlyTheFileWith(TEXT);
        progress.assertRoseTo(TEXT.length(), TEXT.length());
    }

    @OnEachStack
    void aDownloadToAStreamIsDecodedAndHasNoKnownTotal(String stack) {
        String url = origin.on("/", call -> call.reply(200, gzip(TEXT.getBytes(UTF_8)), "Content-Encoding: gzip"));
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Reports progress = new Reports();
        queue(stack).send(Request.download(Method.GET, url, out).setDownloadListener(progress));
        assertEquals(TEXT, out.toString(UTF_8));
        progress.assertRoseTo(TEXT.length(), -1);
    }

    @OnEachStack
    void aFailedDownloadLeavesTheOldFileAndNoOther(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        fails(
                NetworkError.class,
                queue,
                download(wire(Wire.hangingUpAfter(Wire.HALF)).url("/")));
        assertOnlyTheFileWith("old");
        ClientError error = fails(ClientError.class, queue, download(origin.on("/", call -> call.reply(404, "gone"))));
        assertEquals("gone", error.networkResponse().orElseThrow().text());
        assertOnlyTheFileWith("old");
    }

    @OnEachStack
    void aCancelledDownloadHasLeftNothingByTheTimeItsCallerKnows(String stack) throws IOException {
        CountDownLatch begun = new CountDownLatch(1);
        CountDownLatch checked = new CountDownLatch(1);
        Request<Path> request = download(source).setDownloadListener((bytes, total) -> {
            begun.countDown();
            Await.open(checked);
        });
        RequestQueue queue = queue(stack);
        CompletableFuture<?> future = queue.submit(request);
        Await.open(begun);
        future.cancel(true);
        assertOnlyTheFileWith("old");
        checked.countDown();
        Await.until(() -> queue.stats().inFlight() == 0);
        assertOnlyTheFileWith("old");
    }

    @OnEachStack
    void aCutDownloadIsRetriedIntoAFileButNotIntoAStream(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        String url = wire((request, socket) -> Wire.hangingUpAfter(request.number() == 2 ? Wire.OK : Wire.HALF)
                        .answer(request, socket))
                .url("/");
        queue.send(download(url));
        assertOnlyTheFileWith("ok");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        fails(NetworkError.class, queue, Request.download(Method.GET, url, out).setRetryPolicy(AT_ONCE));
        assertEquals("half", out.toString(UTF_8));
    }

    @Test
    void anAnswerWithoutContentToHeadOrAConditionLeavesTheFile() throws IOException {
        RequestQueue queue = queue(ANY_STACK);
        queue.send(Request.download(Method.HEAD, source, file));
        String unchanged = origin.on("/", call -> call.reply(304, ""));
        assertEquals(
                304,
                queue.send(download(unchanged).setHeader("If-None-Match", "\"1\""))
                        .statusCode());
        assertOnlyTheFileWith("old");
    }

    @Test
    void aReplacedFileKeepsItsPermissionsAndTheLinkToIt() throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        queue(ANY_STACK).send(Request.download(Method.GET, source, link));
        assertTrue(Files.isSymbolicLink(link));
        assertEquals(TEXT, Files.readString(file));
        assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    }

    @Test
    void aDestinationThatCannotBeWrittenIsNoFaultOfTheNetwork() throws IOException {
        RequestQueue queue = queue(ANY_STACK);
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        for (Request<?> request : List.of(
                Request.download(Method.GET, source, folder.resolve("missing/report")),
                Request.download(Method.GET, source, folder),
                Request.download(Method.GET, source, closed))) {
            VolleyError error = fails(VolleyError.class, queue, request);
            assertSays("cannot write to", error);
            assertEquals(1, error.attempts());
        }
        assertOnlyTheFileWith("old");
    }

    @OnEachStack
    void anUploadFromAFileOrAStreamArrivesWholeAndReportsItsProgress(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Files.writeString(file, TEXT);
        for (Method method : List.of(Method.POST, Method.PUT)) {
            for (Body body :
                    List.of(Body.file(file, "text/csv"), Body.stream(Files.newInputStream(file), -1, "text/csv"))) {
                Reports progress = new Reports();
                queue.send(Request.of(method, origin.url("/"), Void.class)
                        .setBody(body)
                        .setUploadListener(progress));
                Origin.Call call = last(origin);
                assertEquals(TEXT, call.body);
                assertEquals("text/csv", call.header("Content-Type"));
                assertEquals(body.length() < 0 ? null : "300000", call.header("Content-Length"));
                progress.assertRoseTo(TEXT.length(), body.length());
            }
        }
    }

    @OnEachStack
    void aFileThatChangesItsSizeIsAnInvalidRequestAndNeverArrives(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        for (String changed : List.of("longer than before", "x")) {
            Request<String> request = withBody(Method.PUT, origin.url("/")).setBody(Body.file(file, "text/csv"));
            Files.writeString(file, changed);
            assertEquals(1, fails(InvalidRequestError.class, queue, request).attempts());
        }
        assertEquals(List.of(), origin.targets());
    }
}
