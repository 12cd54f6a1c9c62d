package dev.volley;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of a newline-delimited JSON body (NDJSON, JSON Lines), each parsed when it is asked for. A slow reader
 * slows the sender. Only one thread may read it, but any thread may close it. Blank lines are skipped.
 *
 * @param <T> the type of each value
 */
public final class ValueStream<T> implements Iterable<T>, AutoCloseable {
    private static final int MAX_LINE_BYTES = 16 << 20;
    private static final Headers JSON = Headers.of("content-type", "application/json");

    private final NetworkResponse response;
    private final Type type;
    private final InputStream in;
    private final LineReader lines;
    private long number;
    private volatile boolean closed;

    ValueStream(NetworkResponse response, Type type) {
        this.response = response;
        this.type = type;
        in = response.stream();
        lines = new LineReader(in, false);
    }

    /**
     * Waits for the next value, and returns null after the last one or once this is closed.
     *
     * @throws ParseError if a line is malformed or is JSON's {@code null}. The lines after it can still be read.
     * @throws LimitError if a line is longer than 16 MiB
     * @throws NetworkError if the body is cut
     * @throws TimeoutError if the server is silent for longer than the timeout
     * @throws CancellationException if the request is cancelled or the thread is interrupted
     */
    public @Nullable T next() {
        byte[] line = nextLine();
        while (line != null && isBlank(line)) {
            line = nextLine();
        }
        return line == null ? null : parse(line);
    }

    private byte @Nullable [] nextLine() {
        try {
            number++;
            return closed ? null : lines.next(MAX_LINE_BYTES, "a line is longer than 16 MiB");
        } catch (IOException | LimitError e) {
            boolean wanted = !closed;
            close();
            if (wanted && e.getCause() instanceof CancellationException cancelled) {
                throw cancelled;
            } else if (wanted) {
                throw e instanceof IOException fault ? LineReader.errorOf(fault) : (LimitError) e;
            }
            return null;
        }
    }

    private static boolean isBlank(byte[] line) {
        return IntStream.range(0, line.length).allMatch(i -> line[i] == ' ' || line[i] == '\t' || line[i] == '\r');
    }

    @SuppressWarnings("unchecked") // The factories pair T with its type.
    private T parse(byte[] line) {
        int length = line[line.length - 1] == '\r' ? line.length - 1 : line.length;
        NetworkResponse single = response.withBody(Arrays.copyOf(line, length)).withHeaders(JSON);
        Object value;
        try {
            value = single.parseAs(type);
        } catch (ParseError e) {
            throw new ParseError("line " + number + ": " + e.getMessage(), single, e);
        }
        if (value == null) {
            throw new ParseError("line " + number + " holds null, and not a " + type.getTypeName(), single, null);
        }
        return (T) value;
    }

    /** Returns an iterator over the values that have not been read yet. It throws what {@link #next} does. */
    @Override
    public Iterator<T> iterator() {
        return new Lookahead<>(this::next);
    }

    /** Frees the connection. */
    @Override
    public void close() {
        closed = true;
        try {
            in.close();
        } catch (IOException e) {
            throw LineReader.errorOf(e);
        }
    }
}
