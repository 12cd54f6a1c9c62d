package dev.volley.observer.micrometer.internal;

import dev.volley.QueueStats;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * What all queues that report to one registry share: its gauges, which a registry holds once for each name, and the
 * hosts that have a tag of their own. It keeps neither the registry nor a forgotten queue alive.
 */
final class RegistryState {
    private static final int MAX_HOSTS = 100;
    private static final Map<MeterRegistry, RegistryState> ALL = new WeakHashMap<>();

    private final Set<String> hosts = ConcurrentHashMap.newKeySet();
    private final List<Meter.Id> gauges = new ArrayList<>();

    /** Has a lock of its own, as a registry may read a gauge while it holds the lock that registering needs. */
    private final Set<QueueStats> queues = Collections.newSetFromMap(new WeakHashMap<>());

    private RegistryState() {}

    static RegistryState of(MeterRegistry registry) {
        synchronized (ALL) {
            return ALL.computeIfAbsent(registry, key -> new RegistryState());
        }
    }

    /** Returns the host if it is among the first that were seen, since each tag value is kept for ever. */
    String hostTag(String host) {
        if (hosts.size() < MAX_HOSTS && !hosts.contains(host)) {
            synchronized (hosts) {
                if (hosts.size() < MAX_HOSTS) {
                    hosts.add(host);
                }
            }
        }
        return hosts.contains(host) ? host : "other";
    }

    synchronized void add(QueueStats queue, MeterRegistry registry) {
        synchronized (queues) {
            queues.add(queue);
        }
        if (gauges.isEmpty()) {
            gauge(registry, "volley.queue.waiting", null, "Requests that hold no network slot", QueueStats::waiting);
            gauge(registry, "volley.queue.in.flight", null, "Network slots in use", QueueStats::inFlight);
            gauge(registry, "volley.queue.buffered", "bytes", "Held by large responses", QueueStats::bufferedBytes);
        }
    }

    synchronized void remove(QueueStats queue, MeterRegistry registry) {
        synchronized (queues) {
            queues.remove(queue);
            if (!queues.isEmpty()) {
                return;
            }
        }
        gauges.forEach(registry::remove);
        gauges.clear();
    }

    private void gauge(
            MeterRegistry registry,
            String name,
            @Nullable String unit,
            String description,
            ToLongFunction<QueueStats> value) {
        gauges.add(Gauge.builder(name, this, state -> (double) state.sum(value))
                .baseUnit(unit)
                .description(description)
                .register(registry)
                .getId());
    }

    private long sum(ToLongFunction<QueueStats> value) {
        synchronized (queues) {
            return queues.stream().mapToLong(value).sum();
        }
    }
}
