package dev.volley.observer.micrometer;

import static java.util.Objects.requireNonNull;

import dev.volley.QueueStats;
import dev.volley.observer.micrometer.internal.MicrometerObserverProvider;
import dev.volley.observer.micrometer.internal.Recorder;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestObserver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.util.Optional;

/**
 * Reports a queue to the application's registries: an {@code http.client.requests} observation for each request, and
 * {@code volley.*} meters for the cache, retries, policies and load. A listener, or a future's callback, runs with the
 * thread-local values that Micrometer's {@code ContextRegistry} captured when its request was added.
 *
 * <p>A request that is added while another client's observation waits for its response, as that of Spring's {@code
 * RestClient} does, is part of that one. It gets only the {@code volley.*} meters.
 *
 * <p>Give it to the queue's builder. It then takes the place of the observer that {@code ServiceLoader} finds, which
 * reports to Micrometer's global registries. It is thread-safe, may serve several queues, and closes no registry.
 */
public final class MicrometerObserver implements QueueObserver {
    private final Recorder recorder;

    /** Makes an observer that records meters and no spans. */
    public MicrometerObserver(MeterRegistry meters) {
        this(meters, ObservationRegistry.NOOP);
    }

    /**
     * Makes an observer whose spans come from the handlers of {@code observations}. If one of those records timers,
     * as in Spring Boot, {@code http.client.requests} is left to it.
     */
    public MicrometerObserver(MeterRegistry meters, ObservationRegistry observations) {
        requireNonNull(observations, "observations");
        recorder = new Recorder(requireNonNull(meters, "meters"), () -> observations);
    }

    @Override
    public Optional<String> replaces() {
        return Optional.of(new MicrometerObserverProvider().name());
    }

    @Override
    public void onQueueOpened(QueueStats stats) {
        recorder.onQueueOpened(stats);
    }

    @Override
    public RequestObserver observe(NetworkRequest request) {
        return recorder.observe(request);
    }

    @Override
    public void onQueueClosed(QueueStats stats) {
        recorder.onQueueClosed(stats);
    }
}
