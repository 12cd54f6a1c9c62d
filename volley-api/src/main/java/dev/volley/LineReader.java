package dev.volley;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits a stream into lines of bytes, each as soon as it has arrived. Not thread-safe. */
final class LineReader {
    private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

    private final InputStream in;
    private final boolean bareCrEndsLine;
    private final byte[] buffer = new byte[8192];
    private int position;
    private int limit;
    private boolean afterCr;
    private boolean first = true;
    private boolean terminated;

    LineReader(InputStream in, boolean bareCrEndsLine) {
        this.in = in;
        this.bareCrEndsLine = bareCrEndsLine;
    }

    /**
     * Returns the next line without its end, or null after the last. A byte-order mark at the start is left out.
     *
     * @throws LimitError if the line has more than {@code maxBytes}
     */
    byte @Nullable [] next(long maxBytes, String tooLong) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        terminated = false;
        while (!terminated && fill()) {
            // Waiting to see whether a line feed follows would hold back a line that is complete.
            position += afterCr && buffer[position] == '\n' ? 1 : 0;
            afterCr = false;
            int start = position;
            while (position < limit && buffer[position] != '\n' && !(bareCrEndsLine && buffer[position] == '\r')) {
                position++;
            }
            line.write(buffer, start, position - start);
            if (line.size() > maxBytes) {
                throw new LimitError(tooLong);
            } else if (position < limit) {
                afterCr = buffer[position++] == '\r';
                terminated = true;
            }
        }
        byte[] bytes = line.toByteArray();
        boolean marked = first && bytes.length >= 3 && Arrays.equals(bytes, 0, 3, BYTE_ORDER_MARK, 0, 3);
        first = false;
        return !terminated && bytes.length == 0 ? null : marked ? Arrays.copyOfRange(bytes, 3, bytes.length) : bytes;
    }

    /** Returns whether the latest line had an end, which the last one of a stream may lack. */
    boolean wasTerminated() {
        return terminated;
    }

    private boolean fill() throws IOException {
        while (position == limit) {
            int count = in.read(buffer);
            if (count < 0) {
                return false;
            }
            position = 0;
            limit = count;
        }
        return true;
    }

    /**
     * Returns the {@link VolleyError} that a response's stream has wrapped in this exception, or a new one if there is
     * none.
     */
    static VolleyError errorOf(IOException fault) {
        return fault.getCause() instanceof VolleyError error ? error : new NetworkError("the stream broke off", fault);
    }
}
