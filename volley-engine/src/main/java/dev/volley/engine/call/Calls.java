package dev.volley.engine.call;

import static java.util.Objects.requireNonNullElse;

import dev.volley.Request;
import dev.volley.VolleyError;
import dev.volley.engine.support.Log;
import dev.volley.internal.access.EngineAccess;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The registry of a queue's undelivered calls and open streams. It serves {@code cancelAll} and the closing of the
 * queue. Thread-safe.
 */
public final class Calls {
    private static final int STRIPES = 16;

    /** The calls are striped over several lists, so that callers on different threads seldom share a lock. */
    private final List<Stripe> stripes =
            Stream.generate(Stripe::new).limit(STRIPES).toList();

    /**
     * An index for {@code cancelAll(tag)}. Each call is listed under its tag's hash code, and also under the tag's
     * identity hash, which still finds a tag that has been mutated. The keys are numbers, so that no method of a tag
     * runs under this map's lock.
     */
    private final Map<Integer, Set<Call<?>>> byTag = new HashMap<>();

    private final Set<OpenStream> streams = ConcurrentHashMap.newKeySet();

    /**
     * The requests of event streams, which have neither a call nor an open stream between two connections. The set is
     * weak, since the application may drop such a stream. It is its own lock.
     */
    private final Set<Request<?>> eventStreams = Collections.newSetFromMap(new WeakHashMap<>());

    private final Executor workers;
    private final Log log;
    private volatile boolean cutShort;

    public Calls(Executor workers, Log log) {
        this.workers = workers;
        this.log = log;
    }

    /** Registers a call. {@code leave} frees its place in the count of waiting calls. */
    Call.Entry add(Call<?> call, Runnable leave) {
        Entry entry =
                new Entry(call, stripes.get(System.identityHashCode(Thread.currentThread()) & (STRIPES - 1)), leave);
        entry.stripe.add(entry);
        return entry;
    }

    void addEventStream(Request<?> request) {
        synchronized (eventStreams) {
            eventStreams.add(request);
        }
    }

    private List<Request<?>> liveEventStreams() {
        synchronized (eventStreams) {
            eventStreams.removeIf(request -> !EngineAccess.get().mayReconnect(request));
            return List.copyOf(eventStreams);
        }
    }

    public void cancelTagged(Object tag) {
        List<Integer> keys = keysOf(tag);
        Set<Call<?>> candidates = new HashSet<>();
        synchronized (byTag) {
            keys.forEach(key -> candidates.addAll(byTag.getOrDefault(key, Set.of())));
        }
        cancel(candidates, request -> tag.equals(request.getTag()));
    }

    public void cancelMatching(Predicate<Request<?>> filter) {
        // A connected event stream is registered twice, but the application's filter is asked about it only once.
        IdentityHashMap<Request<?>, Boolean> answers = new IdentityHashMap<>();
        cancel(snapshot(), request -> answers.computeIfAbsent(request, filter::test));
    }

    private void cancel(Collection<Call<?>> candidates, Predicate<Request<?>> filter) {
        List<Call<?>> chosen = candidates.stream()
                .filter(call -> {
                    Recipient<?> recipient = call.recipientIfAny();
                    return recipient != null && recipient.isVisible() && filter.test(recipient.request());
                })
                .toList();
        List<Call<?>> calling = new ArrayList<>();
        for (Call<?> call : lastServedFirst(chosen)) {
            boolean withdrawn = call.withdraw();
            if (withdrawn && call.recipient().hasCallbacks()) {
                calling.add(call);
            } else if (withdrawn) {
                call.tellCancelled();
            }
        }
        // Cancelling a future runs its callbacks, and one of those may wait for another of these futures. So workers
        // cancel all but the first in parallel.
        calling.stream().skip(1).forEach(call -> workers.execute(call.recipient()::onCancel));
        calling.forEach(Call::tellCancelled);
        for (OpenStream stream : streams) {
            Request<?> request = stream.request();
            if (request != null && filter.test(request)) {
                stream.cancel();
            }
        }
        liveEventStreams().stream().filter(filter).forEach(Request::cancel);
    }

    /** Ends every call that has no outcome yet. */
    public void cutShort(Supplier<VolleyError> error) {
        cutShort = true;
        lastServedFirst(snapshot()).forEach(call -> call.cutShort(error.get()));
        streams.forEach(stream -> stream.abort(error.get()));
    }

    /**
     * Returns whether {@link #cutShort} has been called. A call that was just starting may have been missed by it, and
     * must check this.
     */
    boolean wereCutShort() {
        return cutShort;
    }

    /**
     * Returns the order in which to end the calls. Those that hold a slot come last, or a freed slot would go to a call
     * that is about to be ended.
     */
    private static List<Call<?>> lastServedFirst(List<Call<?>> calls) {
        List<Call<?>> waiting = new ArrayList<>();
        List<Call<?>> exchanging = new ArrayList<>();
        calls.forEach(call -> (call.isInExchange() ? exchanging : waiting).add(call));
        waiting.sort(Comparator.<Call<?>>comparingLong(Call::turn).reversed());
        waiting.addAll(exchanging);
        return waiting;
    }

    /** Returns whether closing the queue has any call to wait for. */
    public boolean anyAwaited(boolean awaitListeners) {
        Predicate<Call<?>> awaited =
                call -> call.isRunning() || call.recipient().isAwaited(awaitListeners);
        return stripes.stream().anyMatch(stripe -> stripe.anyMatch(awaited)) || !streams.isEmpty();
    }

    private List<Call<?>> snapshot() {
        List<Call<?>> all = new ArrayList<>();
        stripes.forEach(stripe -> stripe.copyTo(all));
        return all;
    }

    private List<Integer> keysOf(Object tag) {
        try {
            return List.of(System.identityHashCode(tag), tag.hashCode());
        } catch (RuntimeException e) {
            log.warn("A tag's hashCode failed, so only that very object finds its requests", e);
            return List.of(System.identityHashCode(tag));
        }
    }

    /** An unordered list in which each entry knows its index, so that adding and removing take constant time. */
    private static final class Stripe {
        private final List<Entry> entries = new ArrayList<>();

        synchronized void add(Entry entry) {
            entry.index = entries.size();
            entries.add(entry);
        }

        synchronized void remove(Entry entry) {
            Entry last = entries.remove(entries.size() - 1);
            if (last != entry) {
                last.index = entry.index;
                entries.set(entry.index, last);
            }
        }

        /** The test runs under a lock, so it must not be the application's. */
        synchronized boolean anyMatch(Predicate<Call<?>> test) {
            return entries.stream().anyMatch(entry -> test.test(entry.call));
        }

        synchronized void copyTo(List<Call<?>> all) {
            entries.forEach(entry -> all.add(entry.call));
        }
    }

    private final class Entry implements Call.Entry {
        private final Call<?> call;
        private final Stripe stripe;
        private final Runnable leave;
        private volatile @Nullable List<Integer> keys;
        private int index;

        Entry(Call<?> call, Stripe stripe, Runnable leave) {
            this.call = call;
            this.stripe = stripe;
            this.leave = leave;
        }

        @Override
        public void tagChanged() {
            Recipient<?> recipient = call.recipientIfAny();
            Object tag = recipient == null ? null : recipient.request().getTag();
            if (tag != null) {
                index(keysOf(tag));
                if (call.hasEnded()) {
                    index(List.of());
                }
            }
        }

        private void index(List<Integer> changed) {
            synchronized (byTag) {
                for (Integer key : requireNonNullElse(keys, List.<Integer>of())) {
                    byTag.computeIfPresent(key, (same, calls) -> calls.remove(call) && calls.isEmpty() ? null : calls);
                }
                keys = changed;
                changed.forEach(key ->
                        byTag.computeIfAbsent(key, first -> new HashSet<>(2)).add(call));
            }
        }

        @Override
        public void release(@Nullable OpenStream stream) {
            if (keys != null) {
                index(List.of());
            }
            if (stream == null) {
                leave.run();
                return;
            }
            streams.add(stream);
            stream.scope().onClose(() -> {
                streams.remove(stream);
                leave.run();
            });
        }

        @Override
        public void remove() {
            stripe.remove(this);
        }
    }
}
