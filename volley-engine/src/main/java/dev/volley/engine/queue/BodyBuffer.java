package dev.volley.engine.queue;

import dev.volley.LimitError;
import dev.volley.NetworkError;
import dev.volley.engine.caching.Reply;
import dev.volley.engine.settings.Keys;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads one body into an array, within the size limit and the budget. Memory is claimed as the bytes arrive. */
final class BodyBuffer {

    private static final int FIRST_CHUNK = 8 << 10;
    /** Small, since larger ones leave much of a small heap's regions unusable. */
    private static final int MAX_CHUNK = 32 << 10;
    /** A declared length is believed once this fraction of it has arrived. */
    private static final int PROOF_DIVISOR = 8;

    /**
     * The limits of a queue's buffered bodies.
     *
     * @param reason what sets {@code maxBytes}, for a message
     */
    record Limits(long maxBytes, String reason, ByteBudget budget) {
        static Limits of(Settings settings) {
            long heap = Runtime.getRuntime().maxMemory();
            ByteBudget budget = new ByteBudget(settings.find(Keys.MAX_BUFFERED).orElse(heap / 8));
            long set = settings.get(Keys.MAX_SIZE);
            // A body of unknown length is held twice while its chunks are joined.
            long possible = Math.min(heap / 3, Integer.MAX_VALUE - 8);
            return set <= possible
                    ? new Limits(set, Keys.MAX_SIZE.key(), budget)
                    : new Limits(possible, "less than " + Keys.MAX_SIZE + ", to fit the heap", budget);
        }
    }

    private final Job job;
    private final Limits limits;
    private ByteBudget.@Nullable Lease lease;

    BodyBuffer(Job job, Limits limits) {
        this.job = job;
        this.limits = limits;
    }

    /** Returns the bytes. {@code declared} is their number, or -1. */
    byte[] read(InputStream in, long declared) throws IOException {
        if (declared > limits.maxBytes()) {
            throw tooLarge();
        }
        try {
            return declared >= 0 && declared <= ByteBudget.FREE_BYTES / 2
                    ? fill(declared == 0 ? Reply.NO_BODY : new byte[(int) declared], 0, in)
                    : readInChunks(in, declared);
        } catch (OutOfMemoryError e) {
            throw new LimitError("the heap has no room for the response; Request.download streams it");
        }
    }

    /** Gives the bytes back to the budget, unless they are the outcome that the job is about to deliver. */
    void releaseUnlessDelivered() {
        if (lease != null && (job.isRunning() || job.lease != lease)) {
            lease.close();
        }
    }

    private byte[] readInChunks(InputStream in, long declared) throws IOException {
        List<byte[]> chunks = new ArrayList<>();
        long total = 0;
        boolean ended = false;
        while (!ended && (declared < 0 || total < declared / PROOF_DIVISOR)) {
            int size = (int) Math.min(Math.max(FIRST_CHUNK, Math.min(total, MAX_CHUNK)), limits.maxBytes() + 1 - total);
            claim(total + size);
            byte[] chunk = new byte[size];
            int count = in.readNBytes(chunk, 0, size);
            chunks.add(chunk);
            total += count;
            ended = count < size;
            if (total > limits.maxBytes()) {
                throw tooLarge();
            }
        }
        long length = Math.max(declared, total);
        claim(total + length);
        byte[] whole = new byte[(int) length];
        int filled = 0;
        for (byte[] chunk : chunks) {
            int count = (int) Math.min(chunk.length, total - filled);
            System.arraycopy(chunk, 0, whole, filled, count);
            filled += count;
        }
        chunks.clear();
        claim(length);
        return declared < 0 ? whole : fill(whole, filled, in);
    }

    /** Reads past the last byte too, which is what frees the connection for reuse. */
    private static byte[] fill(byte[] whole, int from, InputStream in) throws IOException {
        if (in.readNBytes(whole, from, whole.length - from) < whole.length - from || in.read() >= 0) {
            throw new NetworkError("the body does not have the " + whole.length + " bytes that were declared", null);
        }
        return whole;
    }

    private void claim(long bytes) throws IOException {
        if (lease == null && bytes > ByteBudget.FREE_BYTES) {
            lease = limits.budget().open(job);
        }
        if (lease != null) {
            lease.resize(bytes);
        }
    }

    private LimitError tooLarge() {
        return new LimitError("the response is larger than " + limits.maxBytes() + " bytes (" + limits.reason()
                + "); Request.download streams one of any size");
    }
}
