package dev.volley.engine.body;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** A stream that keeps a copy of what is read from it, for as long as there is room, and hands that over at the end. */
public final class Recording extends InputStream {
    public static final int CHUNK_BYTES = 16 << 10;

    private final InputStream in;
    private final long length;
    private final LongPredicate room;
    private final Consumer<byte @Nullable []> whenDone;
    private @Nullable List<byte[]> chunks = new ArrayList<>();
    private long size;

    /**
     * Starts to record.
     *
     * @param length the number of bytes, or -1. A reader that knows it may never ask for the end of the stream.
     * @param room tests whether the copy may grow to a given number of bytes
     * @param whenDone gets the whole body, or null as soon as there is no room for it
     */
    public Recording(InputStream in, long length, LongPredicate room, Consumer<byte @Nullable []> whenDone) {
        this.in = in;
        this.length = length;
        this.room = room;
        this.whenDone = whenDone;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int most) throws IOException {
        int count = in.read(buffer, offset, most);
        List<byte[]> kept = chunks;
        if (kept != null && count > 0 && !keep(kept, buffer, offset, count)) {
            chunks = null;
            whenDone.accept(null);
        } else if (kept != null && (count < 0 || size == length)) {
            chunks = null;
            whenDone.accept(join(kept));
        }
        return count;
    }

    @Override
    public int available() throws IOException {
        return in.available();
    }

    private boolean keep(List<byte[]> kept, byte[] buffer, int offset, int count) {
        for (int done = 0; done < count; ) {
            int used = (int) (size % CHUNK_BYTES);
            if (used == 0) {
                if (!room.test(size + CHUNK_BYTES)) {
                    return false;
                }
                kept.add(new byte[CHUNK_BYTES]);
            }
            int part = Math.min(count - done, CHUNK_BYTES - used);
            System.arraycopy(buffer, offset + done, kept.get(kept.size() - 1), used, part);
            done += part;
            size += part;
        }
        return true;
    }

    private byte[] join(List<byte[]> kept) {
        byte[] whole = new byte[(int) size];
        for (int i = 0; i < kept.size(); i++) {
            System.arraycopy(
                    kept.get(i), 0, whole, i * CHUNK_BYTES, Math.min(CHUNK_BYTES, whole.length - i * CHUNK_BYTES));
        }
        return whole;
    }
}
