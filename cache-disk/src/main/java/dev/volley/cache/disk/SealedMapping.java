package dev.volley.cache.disk;

import java.io.IOException;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A mapped file that survives being truncated. It is only read, because an atomic operation on a truncated page kills
 * the JVM, and so may a write to the mapping on a full disk.
 *
 * <p>A plain read of a truncated page returns garbage, and the JVM throws an {@link InternalError} some time later,
 * perhaps in the caller's code. The file therefore ends in a known value, the seal, which is checked after every read.
 * If the seal is wrong, this class forces the pending error to be thrown, and catches it.
 */
final class SealedMapping {
    static final int SEAL_BYTES = 16;

    private final ByteBuffer bytes;
    private final int sealAt;
    private final long sealSum;
    private volatile boolean broken;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the allocation in drawOutError.
    private Object sink = this;

    SealedMapping(FileChannel channel, int size) throws IOException {
        bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, size).order(ByteOrder.LITTLE_ENDIAN);
        sealAt = size - SEAL_BYTES;
        sealSum = sealSum(size);
    }

    /** Writes the seal into the last bytes of a new file's content. */
    static void seal(ByteBuffer content) {
        int size = content.capacity();
        long half = ThreadLocalRandom.current().nextLong();
        content.putLong(size - SEAL_BYTES, half).putLong(size - 8, sealSum(size) - half);
    }

    private static long sealSum(int size) {
        return 0x5654_5453_594C_5601L * (size | 1);
    }

    /** Returns the eight bytes at an aligned offset, or a random number once the file is broken. */
    long get(int offset) {
        if (!broken) {
            try {
                long value = bytes.getLong(offset);
                VarHandle.acquireFence();
                if (bytes.getLong(sealAt) + bytes.getLong(sealAt + 8) == sealSum) {
                    return value;
                }
                drawOutError();
            } catch (InternalError expected) {
                // The page is gone.
            }
            broken = true;
        }
        return ThreadLocalRandom.current().nextLong();
    }

    /**
     * Forces the pending error. HotSpot throws it on return from its runtime, which this array allocation enters, or
     * from a native method.
     */
    @SuppressWarnings("ThreadPriorityCheck") // Only the native call matters.
    private void drawOutError() {
        sink = new byte[1 + (sealAt & 1)][sealAt & 1];
        Thread.yield();
    }

    boolean isBroken() {
        return broken;
    }
}
