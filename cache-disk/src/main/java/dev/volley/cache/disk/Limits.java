package dev.volley.cache.disk;

/**
 * How much a cache may hold, on the disk and in memory.
 *
 * @param maxSize bytes on the disk, everything included
 * @param maxHeap bytes that the whole heap may grow to
 */
record Limits(long maxSize, long maxHeap) {
    private static final long MAX_HOT_BYTES = 32L << 20;
    private static final long MAX_SMALL_BYTES = 32 << 10;
    private static final int MAX_NAMES = 200_000;

    int stateSize() {
        return SharedState.sizeFor(maxSize);
    }

    /** What is left for entries beside the state file and three directories. */
    long capacity() {
        return Math.max(0, maxSize - stateSize() - 3L * CacheFolder.BLOCK);
    }

    /** The usage above which the background thread starts to evict, so that writers seldom have to. */
    long trimThreshold() {
        return capacity() - capacity() / 16;
    }

    /** The usage at which background eviction stops. No entry that costs more than this is stored. */
    long trimTarget() {
        return capacity() - capacity() / 8;
    }

    /** Returns whether a file is small enough to be written under the lock, and to wait in memory. */
    boolean isSmall(long length) {
        return length <= MAX_SMALL_BYTES && CacheFolder.cost(length) <= trimTarget();
    }

    long hotBytes() {
        return Math.min(MAX_HOT_BYTES, maxHeap / 16);
    }

    /** How many names, of some 150 bytes each, a list of uses or of candidates for eviction may hold. */
    int names() {
        return (int) Math.max(1024, Math.min(MAX_NAMES, maxHeap / 8192));
    }
}
