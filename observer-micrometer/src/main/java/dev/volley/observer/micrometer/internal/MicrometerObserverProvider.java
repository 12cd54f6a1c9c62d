package dev.volley.observer.micrometer.internal;

import dev.volley.spi.QueueObserver;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.Settings;
import io.micrometer.context.ContextSnapshot;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.observation.Observations;
import java.util.List;
import java.util.Optional;

/** Supplies an observer on Micrometer's global registries, for a queue that was given no other. */
public final class MicrometerObserverProvider implements QueueObserverProvider {
    @Override
    public String name() {
        return "micrometer";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // Fails to link if a library is missing.
        List<Class<?>> unused = List.of(Meter.class, Observations.class, ContextSnapshot.class);
        return Optional.empty();
    }

    @Override
    public QueueObserver create(Settings settings) {
        return new Recorder(Metrics.globalRegistry, Observations::getGlobalRegistry);
    }
}
