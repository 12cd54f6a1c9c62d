package dev.volley.benchmarks;

/** A histogram of durations, exact to about 2%. Not thread-safe. */
final class Latencies {
    private static final int BITS = 5;
    private static final int STEPS = 1 << BITS;

    private final int[] counts = new int[Long.SIZE * STEPS];
    private long total;

    void record(long nanos) {
        int shift = Math.max(0, Long.SIZE - 1 - BITS - Long.numberOfLeadingZeros(nanos));
        counts[shift * STEPS + (int) (nanos >> shift)]++;
        total++;
    }

    /** Returns the duration that this share of all did not exceed, or 0 if there are none. */
    long percentile(double share) {
        long left = (long) Math.ceil(total * share);
        int bucket = 0;
        while (left > counts[bucket]) {
            left -= counts[bucket++];
        }
        int shift = Math.max(0, bucket / STEPS - 1);
        return ((long) (bucket - shift * STEPS) << shift) + (1L << shift) / 2;
    }
}
