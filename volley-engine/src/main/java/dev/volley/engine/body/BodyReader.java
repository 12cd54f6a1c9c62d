package dev.volley.engine.body;

import static java.util.Objects.requireNonNullElseGet;

import dev.volley.LimitError;
import dev.volley.NetworkError;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;

/** Reads bodies into arrays, within the size limit and the budget. Memory is claimed as the bytes arrive. */
public final class BodyReader {
    /** Chunks are kept small, because each body that has begun to arrive holds at least one. */
    private static final int CHUNK_BYTES = 16 << 10;

    private static final int MAX_SPARE_CHUNKS = 64;

    /**
     * The array for a declared length is allocated only after this fraction of the body has arrived, so that a false
     * length costs little memory.
     */
    private static final int PROOF_DIVISOR = 8;

    /** A body of known length up to this is read straight into its array. */
    private static final int MAX_UNPROVEN = 64 << 10;

    /** Grants the memory for one body. */
    public interface Room {
        /** Waits until the budget allows the body to hold this total number of bytes. */
        void resize(long bytes) throws IOException;
    }

    private final long maxBytes;
    private final String reason;

    /** Chunks that bodies have finished with. Reusing them saves more than half of what a compressed body allocates. */
    private final Queue<byte[]> spare = new ArrayBlockingQueue<>(MAX_SPARE_CHUNKS);

    /** Makes a reader whose size limit is {@code set}. {@code key} names the setting in error messages. */
    public BodyReader(long set, String key) {
        // A body of unknown length is held twice while its chunks are joined.
        long possible = Math.min(Runtime.getRuntime().maxMemory() / 3, Integer.MAX_VALUE - 8);
        maxBytes = Math.min(set, possible);
        reason = set <= possible ? key : "less than " + key + ", to fit the heap";
    }

    public long maxBytes() {
        return maxBytes;
    }

    /** Returns the bytes. {@code declared} is their number, or -1. */
    public byte[] read(InputStream in, long declared, Room room) throws IOException {
        if (declared > maxBytes) {
            throw tooLarge();
        }
        try {
            if (declared < 0 || declared > MAX_UNPROVEN) {
                return readInChunks(in, declared, room);
            } else if (declared == 0) {
                return fill(Reply.NO_BODY, 0, in);
            }
            room.resize(declared);
            return fill(new byte[(int) declared], 0, in);
        } catch (OutOfMemoryError e) {
            throw new LimitError("the heap has no room for the response; Request.download streams it");
        }
    }

    private byte[] readInChunks(InputStream in, long declared, Room room) throws IOException {
        List<byte[]> chunks = new ArrayList<>();
        long total = 0;
        boolean ended = false;
        while (!ended && (declared < 0 || total < declared / PROOF_DIVISOR)) {
            int size = (int) Math.min(CHUNK_BYTES, maxBytes + 1 - total);
            room.resize(total + size);
            byte[] chunk = requireNonNullElseGet(spare.poll(), () -> new byte[CHUNK_BYTES]);
            int count = in.readNBytes(chunk, 0, size);
            chunks.add(chunk);
            total += count;
            ended = count < size;
            if (total > maxBytes) {
                throw tooLarge();
            }
        }
        long length = Math.max(declared, total);
        room.resize(total + length);
        byte[] whole = new byte[(int) length];
        int filled = 0;
        for (byte[] chunk : chunks) {
            int count = (int) Math.min(chunk.length, total - filled);
            System.arraycopy(chunk, 0, whole, filled, count);
            filled += count;
            // The chunks of a failed read are not reused, since its stream might still write to one.
            spare.offer(chunk);
        }
        chunks.clear();
        room.resize(length);
        return declared < 0 ? whole : fill(whole, filled, in);
    }

    /** Reads past the last byte too, which is what frees the connection for reuse. */
    private static byte[] fill(byte[] whole, int from, InputStream in) throws IOException {
        if (in.readNBytes(whole, from, whole.length - from) < whole.length - from || in.read() >= 0) {
            throw new NetworkError("the body does not have the " + whole.length + " bytes that were declared", null);
        }
        return whole;
    }

    private LimitError tooLarge() {
        return new LimitError("the response is larger than " + maxBytes + " bytes (" + reason
                + "); Request.stream and Request.download take one of any size");
    }
}
