package dev.volley.engine.call;

/**
 * How a finished result reaches the application. Memory and network slots are accounted for separately for the two
 * ways. Otherwise a listener that calls {@code send} could deadlock, because the results that are queued behind that
 * listener would hold the whole budget.
 */
public enum Account {
    /** The result of {@code send} or {@code submit}, which is handed over as soon as it is parsed. */
    DIRECT,
    /** The result of {@code add}, which waits in the delivery's queue behind the listeners of other requests. */
    DELIVERY
}
