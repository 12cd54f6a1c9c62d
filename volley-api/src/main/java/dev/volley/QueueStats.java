package dev.volley;

/** A live, thread-safe view of a queue's load. Only the engine implements it. */
public interface QueueStats {
    /** Returns the number of requests that have not ended and hold no network slot. */
    int waiting();

    /** Returns the number of network slots in use. */
    int inFlight();

    /**
     * Returns the bytes that the queue holds in memory, for bodies that have not been delivered and for pending calls
     * of finished and event listeners.
     */
    long bufferedBytes();

    /** Returns the number of origins whose circuit breaker is open. */
    default int openBreakers() {
        return 0;
    }

    /** Returns how many of the waiting requests wait for a rate limit. */
    default int rateLimited() {
        return 0;
    }
}
