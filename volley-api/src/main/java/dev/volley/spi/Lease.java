package dev.volley.spi;

/**
 * The answer of {@link Cache#lease}: which of the queues that share a store fetches an entry, while the others wait
 * to read it. A lease only saves traffic. It is no lock, and no harm comes of two queues holding the same one.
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
         * Gives the lease up, without blocking. The queue calls this once, possibly after the term. Other queues must
         * not see the release before they can read what was put for the resource until now.
         */
        void release(Outcome outcome);
    }

    /**
     * Another fetch holds the lease.
     *
     * @param holder differs from one grant to the next, which tells a waiting queue that a fetch has ended
     */
    record Taken(String holder) implements Lease {}
}
