package dev.volley;

/** A live, thread-safe view of a queue's load. Only the engine implements it. */
public interface QueueStats {
    /** Returns the number of requests that have not ended and hold no network slot. */
    int waiting();

    /** Returns the number of network slots in use. */
    int inFlight();

    /** Returns the bytes that the queue holds: bodies on their way to the application, and calls that listeners are due. */
    long bufferedBytes();
}
