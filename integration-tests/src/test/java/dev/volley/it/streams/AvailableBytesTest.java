package dev.volley.it.streams;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AvailableBytesTest extends QueueFixture {
    private static final ScriptedReply DIGITS = ScriptedReply.of(200, "0123456789");

    private InputStream streamOf(ScriptedReply reply) {
        return open(builder().stack(new ScriptedStack().enqueue(reply)))
                .send(Request.stream(Method.GET, origin.url("/")).setDownloadListener((done, total) -> {}))
                .result();
    }

    private static void assertCountsDownFromTen(InputStream in) throws IOException {
        assertEquals(10, in.available());
        assertEquals(3, in.readNBytes(3).length);
        assertEquals(7, in.available());
        assertEquals(7, in.readAllBytes().length);
        assertEquals(0, in.available());
    }

    @Test
    void allOfACachedBodyIsAvailable() throws IOException {
        String url = origin.on("/digits", call -> call.reply(200, "0123456789", FRESH));
        RequestQueue queue = queue();
        queue.send(get(url));

        Response<InputStream> hit = queue.send(Request.stream(Method.GET, url));

        assertEquals(Response.Source.CACHE, hit.source());
        assertCountsDownFromTen(hit.result());
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-store", "max-age=60"})
    void whatTheStackHasAtHandIsAvailable(String cacheControl) throws IOException {
        assertCountsDownFromTen(streamOf(DIGITS.plusHeader("Cache-Control", cacheControl)));
    }

    @Test
    void nothingPastTheStatedLengthOrAfterClosingIsAvailable() throws IOException {
        InputStream in = streamOf(DIGITS.plusHeader("Content-Length", "4"));
        assertEquals(4, in.available());
        in.close();
        assertEquals(0, in.available());
    }

    @Test
    void compressedBytesAreNotCounted() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write('x');
        }
        try (InputStream in =
                streamOf(ScriptedReply.of(200, packed.toByteArray()).plusHeader("Content-Encoding", "gzip"))) {
            assertTrue(in.available() <= 1);
            assertEquals("x", new String(in.readAllBytes(), UTF_8));
        }
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void askingDoesNotWaitForTheServerOrForAnotherReader(String stack) throws IOException {
        CountDownLatch rest = new CountDownLatch(1);
        String url = origin.on("/halting", call -> {
            call.begin(200).send("a");
            Await.open(rest);
            call.send("b");
        });
        try (InputStream in = queue("volley.stack", stack, "volley.timeout", "1h")
                .send(Request.stream(Method.GET, url))
                .result()) {
            assertEquals('a', in.read());
            assertEquals(0, in.available());
            FutureTask<Integer> next = new FutureTask<>(in::read);
            Thread reader = new Thread(next);
            reader.start();
            Await.until(() -> Stream.of(reader.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().startsWith("dev.volley.network.")));

            assertEquals(0, in.available());

            rest.countDown();
            assertEquals('b', Await.result(next));
        }
    }
}
