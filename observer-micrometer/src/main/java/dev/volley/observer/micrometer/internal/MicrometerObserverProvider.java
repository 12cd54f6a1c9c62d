package dev.volley.observer.micrometer.internal;

import dev.volley.QueueStats;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestObserver;
import dev.volley.spi.Settings;
import io.micrometer.context.ContextSnapshot;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.observation.Observations;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Supplies an observer on Micrometer's global registries, for a queue that was given no other. */
public final class MicrometerObserverProvider implements QueueObserverProvider {
    private static final Set<QueueStats> TAKEN =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    /** Leaves the queue to an observer that its builder was given. Those are opened before the ones that are found. */
    public static void standDownFor(QueueStats queue) {
        TAKEN.add(queue);
    }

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
        return new Fallback();
    }

    private static final class Fallback implements QueueObserver {
        private volatile @Nullable Recorder recorder;

        @Override
        public void onQueueOpened(QueueStats stats) {
            if (!TAKEN.remove(stats)) {
                Recorder global = new Recorder(Metrics.globalRegistry, Observations::getGlobalRegistry);
                recorder = global;
                global.onQueueOpened(stats);
            }
        }

        @Override
        public @Nullable RequestObserver observe(NetworkRequest request) {
            Recorder global = recorder;
            return global == null ? null : global.observe(request);
        }

        @Override
        public void onQueueClosed(QueueStats stats) {
            Recorder global = recorder;
            if (global != null) {
                global.onQueueClosed(stats);
            }
        }
    }
}
