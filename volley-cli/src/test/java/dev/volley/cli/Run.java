package dev.volley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What one command line did. */
final class Run {
    /** Marks every value that no message may show. */
    static final String SECRET = "s3cr3t";

    final int status;
    final byte[] bytes;
    final String out;
    final String err;

    private Run(int status, byte[] bytes, String err) {
        this.status = status;
        this.bytes = bytes;
        this.out = new String(bytes, UTF_8);
        this.err = err;
    }

    static Run inProcess(byte[] stdin, OutputStream stdout, String... args) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = VolleyCommand.run(
                new Terminal(new ByteArrayInputStream(stdin), stdout, new PrintStream(err, true, UTF_8), UTF_8), args);
        byte[] out = stdout instanceof ByteArrayOutputStream kept ? kept.toByteArray() : new byte[0];
        return new Run(status, out, err.toString(UTF_8));
    }

    /** Runs a process, whose output passes through files in the folder. */
    static Run of(ProcessBuilder builder, Path folder) throws Exception {
        Path out = Files.createTempFile(folder, "out", null);
        Path err = Files.createTempFile(folder, "err", null);
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        process.getOutputStream().close();
        return new Run(exitOf(process), Files.readAllBytes(out), Files.readString(err));
    }

    static int exitOf(Process process) throws InterruptedException {
        if (!process.waitFor(120, SECONDS)) {
            process.destroyForcibly();
            throw new AssertionError("The process did not end");
        }
        return process.exitValue();
    }

    /** Asserts a success with nothing on standard error, and returns standard output. */
    String quietly() {
        assertEquals("", err);
        assertEquals(0, status);
        return out;
    }

    /** Asserts the status and one line on standard error, which has the words and no secret. */
    Run fails(int expected, String words) {
        assertEquals(1, err.lines().count(), err);
        assertTrue(err.startsWith("volley: ") && err.contains(words), err);
        assertFalse(err.contains(SECRET), err);
        assertEquals(expected, status, err);
        return this;
    }
}
