package dev.volley.spi;

/**
 * Decides on which thread the application's listeners run. Thread-safe.
 *
 * <p>These are all the rules that {@code ResponseDeliveryContract} in volley-testkit checks. A delivery may declare a
 * known difference from a rule, unless the rule is marked as one of safety.
 *
 * <dl>
 *   <dt>Exactly once (safety)</dt>
 *   <dd>Each task that is posted runs exactly once, on any thread and in any order. Many threads may post at once, and
 *       a task may post another. A task that throws does not stop later ones. After {@link #close}, a task either runs,
 *       or is refused with an exception and does not run.
 *   <dt>Closing (safety)</dt>
 *   <dd>Neither posting nor closing waits for a task that another thread has posted, and closing drops no task. A task
 *       may close the delivery, and it may be closed twice.
 * </dl>
 */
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
