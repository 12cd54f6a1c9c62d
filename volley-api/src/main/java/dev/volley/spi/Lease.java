package dev.volley.spi;

/**
 * The result of {@link Cache#lease}. Among the queues that share a store, the holder of the lease fetches an entry, and
 * the others wait to read it from the store.
 *
 * <p>A lease only saves traffic, and is not a lock. If two queues hold the same lease, the worst outcome is a second
 * fetch.
 */
public sealed interface Lease {
    /** How the holder's fetch ended. */
    enum Outcome {
        /** The store has, or has been given, an entry that can answer the waiting queues. */
        STORED,
        /** The response can answer no other request, so for a while nobody should wait for this key. */
        UNSHAREABLE,
        /** There was no usable response, so another queue should try. */
        FAILED
    }

    /** The caller holds the lease. */
    non-sealed interface Granted extends Lease {
        /**
         * Releases the lease, without blocking. The queue calls this once, possibly after the lease has expired. Other
         * queues must not see the release until they can read every entry that has been put for the resource so far.
         */
        void release(Outcome outcome);
    }

    /**
     * Another fetch holds the lease.
     *
     * @param holder a value that is different for each grant. When it changes, a waiting queue knows that a fetch has
     *     ended.
     */
    record Taken(String holder) implements Lease {}
}
