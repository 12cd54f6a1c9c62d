package dev.volley.cli;

import static dev.volley.cli.Run.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Headers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GetTest extends Fixture {
    @ParameterizedTest
    @ValueSource(strings = {"httpclient5", "okhttp", "jdk", "hurl"})
    void everyStackWritesTheBodyByteForByte(String stack) {
        Run run = volley("get", "--stack", stack, site.url("/binary"));
        run.quietly();
        assertArrayEquals(Site.BINARY, run.bytes);
    }

    @Test
    void bodiesKeepTheOrderOfTheUrlsWhenALaterOneIsAnsweredFirst() {
        String[] args = Stream.concat(
                        Stream.of("get"),
                        Stream.of("/held", "/a", "/release", "/b", "/a", "/c").map(site::url))
                .toArray(String[]::new);
        assertEquals("<>/a/release/b/a/c", volley(args).quietly());
    }

    @Test
    void aSecondRunIsServedFromTheCacheAndItsTrailSaysSo() {
        volley("get", site.url("/a?key=" + SECRET)).quietly();
        Run run = volley("get", "-v", site.url("/a?key=" + SECRET));
        assertEquals("/a", run.out);
        assertEquals(1, site.seen.size());
        assertTrue(
                run.err.matches("(?s)\\* GET .*key=\\*{3} -> 200 \\(cache\\).*add-to-queue.*cache-hit.*done\\R"),
                run.err);
    }

    @Test
    void verboseSaysWhyAResponseWasNotStored() {
        assertTrue(volley("get", "-v", site.url("/a")).err.contains("Cache-Status: Volley; fwd=uri-miss"));

        Run run = volley("get", "-v", "-H", "Cache-Control: no-store", site.url("/b"));

        assertTrue(run.err.matches("(?s).*Cache-Status: [^\\n]*detail=\"no-store\".*"), run.err);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST"})
    void aStreamIsPrintedAsItArrives(String method) {
        ByteArrayOutputStream out = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                super.write(bytes, offset, length);
                site.release.countDown();
            }
        };

        assertEquals(
                "<>", volleyInto(out, "get", "-X", method, site.url("/held")).quietly());
    }

    @Test
    void aFailureIsOneLineAndTheOtherUrlsAreStillFetched() throws IOException {
        String closed = "http://me:" + SECRET + "@127.0.0.1:" + Site.freePort() + "/?key=" + SECRET;
        List<List<String>> cases = List.of(
                List.of(site.url("/missing?key=" + SECRET), "404"),
                List.of(closed, "GET http://127.0.0.1"),
                List.of(site.url("/torn"), "/torn failed"),
                List.of("ftp://me:" + SECRET + "@127.0.0.1/", "URL 2: Not a usable URL"));
        for (List<String> bad : cases) {
            Run run = volley("get", "--set", "volley.retry.max=0", site.url("/a"), bad.get(0), site.url("/b"));
            assertEquals("/a/b", run.fails(1, bad.get(1)).out);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST"})
    void includePutsTheHeadBeforeTheBodyOfASuccessOrAnError(String method) {
        String out = volley("get", "-i", "-X", method, site.url("/a")).quietly();
        assertTrue(out.matches("(?si)HTTP/1.1 200\r\n.*cache-control: max-age=3600\r\n.*\r\n/a"), out);
        out = volley("get", "-iX", method, site.url("/missing")).fails(1, "404").out;
        assertTrue(out.matches("(?s)HTTP/1.1 404\r\n.*\r\n\r\nno such thing"), out);
    }

    @Test
    void aHeaderCannotSteerATerminalButKeepsItsLetters() {
        Headers headers =
                Headers.of("A", "\u001b[2J\u009b", "B", "caf\u00c3\u00a9 \u00e2\u0080\u00ae", "C", "caf\u00e9");
        assertEquals(
                "HTTP/1.1 200\r\nA: \\u001b[2J\\u009b\r\nB: caf\u00e9 \\u202e\r\nC: caf\u00e9\r\n\r\n",
                new String(Head.of(200, headers), UTF_8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/binary", "/chunked"})
    void aBodyPastTheBufferLimitStillArrives(String path) {
        Run run = volley("get", "--set", "volley.response.max-size=1000", site.url(path), site.url("/after"));
        assertTrue(run.quietly().endsWith("/after"));
        assertArrayEquals(Site.BINARY, Arrays.copyOf(run.bytes, run.bytes.length - "/after".length()));
    }

    @Test
    void aPostWithALargeAnswerIsSentOnce() {
        Run run = volley("get", "--set", "volley.response.max-size=1000", "-d", "a", site.url("/binary"));
        assertArrayEquals(Site.BINARY, run.bytes);
        assertEquals(1, site.seen.size());
    }

    @Test
    void theUsersDeadlineOutranksTheCommandsOwn() {
        System.setProperty("volley.deadline", "50ms");
        try {
            volley("get", site.url("/held")).fails(1, "deadline of 50 ms");
        } finally {
            System.clearProperty("volley.deadline");
        }
    }

    @Test
    void eachOutputTakesOneUrlAndTheRestGoToStandardOutput() throws IOException {
        Path file = folder.resolve("file");
        Run run = volley("get", "-o", file.toString(), "-o", "-", site.url("/binary"), site.url("/a"), site.url("/b"));
        assertEquals("/a/b", run.quietly());
        assertArrayEquals(Site.BINARY, Files.readAllBytes(file));
    }

    @Test
    void includeWithOutputPutsTheHeadInTheFile() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        assertEquals(
                "", volley("get", "-i", "-o", file.toString(), site.url("/a")).quietly());
        assertTrue(Files.readString(file).matches("(?s)HTTP/1.1 200\r\n.*\r\n\r\n/a"));
        assertEquals(List.of("file"), namesIn(folder));
    }

    @ParameterizedTest
    @CsvSource({"-o,/torn", "-o,/missing", "-io,/torn", "-io,/missing"})
    void aFailedDownloadLeavesTheOldFileAndNoOther(String option, String path) throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");
        volley("get", "--set", "volley.retry.max=0", option, file.toString(), site.url(path))
                .fails(1, path);
        assertEquals("old", Files.readString(file));
        assertEquals(List.of("file"), namesIn(folder));
    }

    @Test
    void anOutputThatCannotBeWrittenIsRefusedBeforeAnythingIsSent() {
        volley("get", "-d", "a", "-o", folder.toString(), site.url("/a")).fails(1, "it is a directory");
        volley("get", "-o", folder + "/no\u001b[2J\nsuch/file", site.url("/a")).fails(1, "no\\u001b[2J\\u000asuch");
        assertEquals(List.of(), site.seen);
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "POST"})
    @DisabledOnOs(OS.WINDOWS)
    void aClosedPipeEndsTheCommandQuietlyWithoutWaitingForTheOtherUrls(String method) throws IOException {
        Pipe pipe = Pipe.open();
        pipe.source().close();
        try (OutputStream closed = Channels.newOutputStream(pipe.sink())) {
            Run run = volleyInto(
                    closed, "get", "--set", "volley.close.grace=1h", "-X", method, site.url("/a"), site.url("/held"));
            assertEquals("", run.err);
            assertEquals(141, run.status);
        }
    }

    @Test
    void anyOtherFaultOfStandardOutputIsAnError() {
        OutputStream full = new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException("No space left on device");
            }
        };
        volleyInto(full, "get", site.url("/a"), site.url("/b")).fails(1, "standard output: No space left");
        volleyInto(full, "--help").fails(1, "standard output: No space left");
    }
}
