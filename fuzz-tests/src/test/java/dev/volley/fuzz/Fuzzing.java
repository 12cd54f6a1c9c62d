package dev.volley.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.internal.Syntax;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** What the fuzz targets share: long inputs, the limit on time, and the check of an error's message. */
public final class Fuzzing {
    /** Just below the limits on a URL and on the head of a response. */
    private static final int STRETCHED_BYTES = 60_000;

    private static final Duration MAX_CPU_TIME = Duration.ofSeconds(1);
    private static final boolean SEARCHING = System.getenv("JAZZER_FUZZ") != null;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    /** The time that stretched inputs may still take. Short ones earn it, so that each kind gets half of a run. */
    private static Duration allowance = Duration.ofSeconds(10);

    private Fuzzing() {}

    /** Runs the check on the stretched input. While fuzzing, it also fails if that takes too much processor time. */
    public static void check(byte[] input, ThrowingConsumer<byte[]> check) throws Throwable {
        if (!SEARCHING) {
            check.accept(stretch(input));
            return;
        }
        byte[] tried = allowance.isNegative() ? input : stretch(input);
        Duration time = cpuTime(tried, check);
        allowance = tried.length > input.length ? allowance.minus(time) : allowance.plus(time);
        if (time.compareTo(MAX_CPU_TIME) > 0) {
            // The first run may have loaded and instrumented classes.
            Duration again = cpuTime(tried, check);
            assertTrue(again.compareTo(MAX_CPU_TIME) <= 0, "The input took " + again.toMillis() + " ms");
        }
    }

    private static Duration cpuTime(byte[] input, ThrowingConsumer<byte[]> check) throws Throwable {
        long start = THREADS.getCurrentThreadCpuTime();
        check.accept(input);
        return Duration.ofNanos(THREADS.getCurrentThreadCpuTime() - start);
    }

    /**
     * Repeats what stands between the first double braces. A fuzzer hardly ever builds a long input by itself, and only
     * a long one shows quadratic time or deep recursion.
     */
    private static byte[] stretch(byte[] input) {
        String text = new String(input, ISO_8859_1);
        int open = text.indexOf("{{");
        int close = open < 0 ? -1 : text.indexOf("}}", open + 3);
        if (close < 0) {
            return input;
        }
        String piece = text.substring(open + 2, close);
        return (text.substring(0, open) + piece.repeat(STRETCHED_BYTES / piece.length()) + text.substring(close + 2))
                .getBytes(ISO_8859_1);
    }

    public static Stream<byte[]> utf8(String... seeds) {
        return Stream.of(seeds).map(seed -> seed.getBytes(UTF_8));
    }

    /** Returns exactly so many lines. The last holds the rest of the input, and missing ones are empty. */
    public static String[] lines(byte[] input, int count) {
        String[] found = new String(input, UTF_8).split("\n", count);
        return Stream.concat(Stream.of(found), Stream.generate(() -> ""))
                .limit(count)
                .toArray(String[]::new);
    }

    /** Returns the parser's value, or nothing if it throws its documented error with a message fit for a log. */
    public static <T> Optional<T> valueOr(Class<? extends RuntimeException> error, Supplier<T> parser) {
        try {
            return Optional.of(parser.get());
        } catch (RuntimeException e) {
            // A subclass, such as NumberFormatException, has escaped by accident.
            if (!e.getClass().equals(error)) {
                throw e;
            }
            assertEquals(Syntax.printable(e.getMessage()), e.getMessage());
            return Optional.empty();
        }
    }

    /** Returns a stream that gives at most so many bytes at a time, as a network does. */
    public static InputStream inPieces(byte[] bytes, int most) {
        return new ByteArrayInputStream(bytes) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(length, most));
            }
        };
    }
}
