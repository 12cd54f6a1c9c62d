package dev.volley.spi;

/** The service that supplies a {@link QueueObserver}. All that are found apply. */
public interface QueueObserverProvider extends Provider {
    /** Returns an observer for one queue. */
    QueueObserver create(Settings settings);
}
