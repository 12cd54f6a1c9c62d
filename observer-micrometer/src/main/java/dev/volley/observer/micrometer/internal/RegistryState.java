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
 * hosts and URI templates that have a tag of their own. It keeps neither the registry nor a forgotten queue alive.
 */
final class RegistryState {
    private static final int MAX_VALUES = 100;
    private static final int MAX_TEMPLATE_LENGTH = 256;
    private static final Map<MeterRegistry, RegistryState> ALL = new WeakHashMap<>();

    private final Set<String> hosts = ConcurrentHashMap.newKeySet();
    private final Set<String> templates = ConcurrentHashMap.newKeySet();
    private final List<Meter.Id> gauges = new ArrayList<>();

    /** Has a lock of its own, as a registry may read a gauge while it holds the lock that registering needs. */
    private final Set<QueueStats> queues = Collections.newSetFromMap(new WeakHashMap<>());

    private RegistryState() {}

    static RegistryState of(MeterRegistry registry) {
        synchronized (ALL) {
            return ALL.computeIfAbsent(registry, key -> new RegistryState());
        }
    }

    String hostTag(String host) {
        return bounded(hosts, host);
    }

    String uriTag(String template) {
        return bounded(
                templates, template.length() > MAX_TEMPLATE_LENGTH ? "other" : template.replaceAll("\\p{Cntrl}", "?"));
    }

    /**
     * Limits the number of distinct tag values, since a registry keeps each for ever. Only the first values seen are
     * returned as they are.
     */
    private static String bounded(Set<String> known, String value) {
        if (known.size() < MAX_VALUES && !known.contains(value)) {
            synchronized (known) {
                if (known.size() < MAX_VALUES) {
                    known.add(value);
                }
            }
        }
        return known.contains(value) ? value : "other";
    }

    synchronized void add(QueueStats queue, MeterRegistry registry) {
        synchronized (queues) {
            queues.add(queue);
        }
        if (gauges.isEmpty()) {
            gauge(registry, "volley.queue.waiting", null, "Requests that hold no network slot", QueueStats::waiting);
            gauge(registry, "volley.queue.in.flight", null, "Network slots in use", QueueStats::inFlight);
            gauge(registry, "volley.queue.buffered", "bytes", "Held for the application", QueueStats::bufferedBytes);
            gauge(registry, "volley.breaker.open", null, "Origins whose breaker is open", QueueStats::openBreakers);
            gauge(
                    registry,
                    "volley.rate.limit.waiting",
                    null,
                    "Requests that wait for a rate limit",
                    QueueStats::rateLimited);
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
