package dev.volley.spi;

import dev.volley.QueueStats;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Watches a queue, for metrics, traces or a log. It is called on the threads that do the work, so it must be
 * thread-safe and quick. What it throws is logged and changes no outcome.
 */
@FunctionalInterface
public interface QueueObserver {
    /**
     * Returns the name of a provider that this observer replaces. When this observer is given to the builder, the queue
     * leaves that provider's observer out, so that nothing is recorded twice.
     */
    default Optional<String> replaces() {
        return Optional.empty();
    }

    /** Called once when a queue is built, with a view that stays live. */
    default void onQueueOpened(QueueStats stats) {}

    /**
     * Called on the thread that adds a request, where the caller's context can be captured, and before any
     * rewriting. A refresh in the background is observed as a request of its own.
     *
     * @return the observer of this request's steps, or null to ignore it
     */
    @Nullable
    RequestObserver observe(NetworkRequest request);

    /** Called once, with the same view as when it was opened, after a queue's last request has ended. */
    default void onQueueClosed(QueueStats stats) {}
}
