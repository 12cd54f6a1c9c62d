package dev.volley.spi;

/** Decides on which thread the application's listeners run. Thread-safe. */
@FunctionalInterface
public interface ResponseDelivery extends AutoCloseable {
    /**
     * Runs the task once. It is called on a thread that holds no network slot. If it throws without running the
     * task, the queue logs that and runs the task itself, so that no outcome is lost.
     */
    void post(Runnable task);

    /** Ends its own threads once the posted tasks have run. It does not wait, since a task may be the caller. */
    @Override
    default void close() {}
}
