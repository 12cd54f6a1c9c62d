package dev.volley.internal.access;

/** The engine's side of a request that is in a queue. */
public interface Run {
    /** Ends the run as cancelled, unless it has ended. */
    void cancel();

    /** Says that the request's tag was set after the request was added. */
    void tagChanged();

    /** Adds a marker, unless the run has ended. */
    void mark(String name);
}
