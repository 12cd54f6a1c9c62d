package dev.volley.engine;

import static java.util.Objects.requireNonNull;

import dev.volley.ConnectionSettings;
import dev.volley.HttpCache;
import dev.volley.Marker;
import dev.volley.ProviderReport;
import dev.volley.QueueStats;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.call.Calls;
import dev.volley.engine.call.Intake;
import dev.volley.engine.call.Listeners;
import dev.volley.engine.call.Observation;
import dev.volley.engine.call.WaitingLimit;
import dev.volley.engine.origin.MemoryBudget;
import dev.volley.engine.origin.NetworkDispatcher;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.stages.CacheDispatcher;
import dev.volley.engine.stages.Chain;
import dev.volley.engine.stages.Plugins;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Threads;
import dev.volley.spi.Cache;
import dev.volley.spi.Settings;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The engine's {@link RequestQueue}. {@link Intake} turns each request into a call, which then runs through the stages
 * of {@link Chain}.
 */
final class VolleyQueue implements RequestQueue {
    private final Log log = new Log();
    private final QueueComponents components;
    private final Threads threads;
    private final Listeners listeners;
    private final Calls calls;
    private final Intake intake;
    private final Chain chain;
    private final Lifecycle lifecycle;
    private final Runnable holdJvm;
    private final HttpCache cache;
    private final QueueStats stats;

    /** Makes a queue that is started. */
    VolleyQueue(QueueComponents components) {
        this.components = components;
        Settings settings = components.settings();
        Plugins plugins = components.plugins();
        Cache store = plugins.store();
        long budget =
                settings.find(Keys.MAX_BUFFERED).orElse(Runtime.getRuntime().maxMemory() / 8);

        threads = Threads.create(settings.get(Keys.VIRTUAL_THREADS), store != null && store.isRemote(), log);
        MemoryBudget memory = new MemoryBudget(budget);
        CacheDispatcher lookUps = new CacheDispatcher(threads.cache());
        NetworkDispatcher slots = new NetworkDispatcher(settings, threads.timer());
        WaitingLimit limit = new WaitingLimit(settings.get(Keys.MAX_WAITING), slots::inFlight, slots::inFlightAt);
        listeners = new Listeners(components.delivery(), threads.events(), budget, log);
        calls = new Calls(threads.workers(), log);
        intake = new Intake(
                settings,
                components.policies(),
                calls,
                limit,
                listeners,
                components.observers(),
                plugins.parsers(),
                threads,
                log);
        chain = new Chain(
                settings,
                components.policies(),
                plugins,
                lookUps,
                slots,
                memory,
                intake::runInBackground,
                threads,
                log);

        lifecycle = new Lifecycle(calls, listeners, lookUps, slots, chain.cache());
        holdJvm = settings.get(Keys.HOLD_JVM) ? new JvmHold(lifecycle::hasWork)::renew : () -> {};
        cache = new CacheControls(chain.cache(), chain::resourcesOf);
        stats = new Stats(limit, slots, memory, listeners, chain);
        Observation.tellEach(components.observers(), log, observer -> observer.onQueueOpened(stats));
    }

    @Override
    public <T> Request<T> add(Request<T> request) {
        intake.add(requireNonNull(request, "request"), chain);
        holdJvm.run();
        return request;
    }

    @Override
    public <T> CompletableFuture<Response<T>> submit(Request<T> request) {
        CompletableFuture<Response<T>> future = intake.submit(requireNonNull(request, "request"), chain);
        holdJvm.run();
        return future;
    }

    @Override
    public <T> Response<T> send(Request<T> request) {
        return intake.send(requireNonNull(request, "request"), chain);
    }

    @Override
    public void cancelAll(Object tag) {
        calls.cancelTagged(requireNonNull(tag, "tag"));
    }

    @Override
    public void cancelAll(Predicate<Request<?>> filter) {
        calls.cancelMatching(requireNonNull(filter, "filter"));
    }

    @Override
    public void addFinishedListener(Consumer<Request<?>> listener) {
        listeners.finished().add(requireNonNull(listener, "listener"));
    }

    @Override
    public void removeFinishedListener(Consumer<Request<?>> listener) {
        listeners.finished().remove(listener);
    }

    @Override
    public void addEventListener(BiConsumer<Request<?>, Marker> listener) {
        listeners.events().add(requireNonNull(listener, "listener"));
    }

    @Override
    public void removeEventListener(BiConsumer<Request<?>, Marker> listener) {
        listeners.events().remove(listener);
    }

    @Override
    public void start() {
        lifecycle.setPaused(false);
    }

    @Override
    public void stop() {
        lifecycle.setPaused(true);
    }

    @Override
    public HttpCache cache() {
        return cache;
    }

    @Override
    public QueueStats stats() {
        return stats;
    }

    @Override
    public ConnectionSettings connectionSettings() {
        return components.connections();
    }

    @Override
    public List<ProviderReport> providers() {
        return components.reports();
    }

    @Override
    public void close() {
        if (intake.close()) {
            // Waiting for listeners could deadlock if this is called from a listener, or on the thread of the
            // application's own delivery.
            boolean awaitListeners = components.ownsDelivery() && !Listeners.isInside();
            lifecycle.close(components.settings().get(Keys.CLOSE_GRACE), awaitListeners, this::release);
        }
    }

    private void release() {
        chain.cache().flush();
        Observation.tellEach(components.observers(), log, observer -> observer.onQueueClosed(stats));
        threads.close();
        components.closer().run();
    }

    private static final class Stats implements QueueStats {
        private final WaitingLimit limit;
        private final NetworkDispatcher slots;
        private final MemoryBudget memory;
        private final Listeners listeners;
        private final Chain chain;

        Stats(WaitingLimit limit, NetworkDispatcher slots, MemoryBudget memory, Listeners listeners, Chain chain) {
            this.chain = chain;
            this.limit = limit;
            this.slots = slots;
            this.memory = memory;
            this.listeners = listeners;
        }

        @Override
        public int waiting() {
            return limit.waiting();
        }

        @Override
        public int inFlight() {
            return slots.inFlight();
        }

        @Override
        public int openBreakers() {
            return chain.openBreakers();
        }

        @Override
        public int rateLimited() {
            return chain.rateLimited();
        }

        @Override
        public long bufferedBytes() {
            return memory.heldBytes() + listeners.backlogBytes();
        }
    }
}
