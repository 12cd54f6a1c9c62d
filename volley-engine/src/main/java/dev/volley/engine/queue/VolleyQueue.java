package dev.volley.engine.queue;

import static java.util.Objects.requireNonNull;

import dev.volley.HttpCache;
import dev.volley.Marker;
import dev.volley.ProviderReport;
import dev.volley.QueueClosedError;
import dev.volley.QueueFullError;
import dev.volley.QueueStats;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Ticker;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The engine's {@link RequestQueue}. */
public final class VolleyQueue implements RequestQueue {
    /** Timer ticks for which a response may wait for the listeners' lane, before speed counts for more than order. */
    private static final int LANE_PATIENCE = 5;

    private final Parts parts;
    private final QueueStats stats = new Stats();
    private final Ticker timer = new Ticker(this::tick, new Log());
    private final Context context;
    private final Pipeline pipeline;
    private final HttpCache cache;
    private final ReentrantLock pausing = new ReentrantLock();
    private boolean paused;
    private boolean closing;
    private int ticks;

    /** Makes a queue that is started. */
    public VolleyQueue(Parts parts) {
        this.parts = parts;
        context = new Context(parts, timer, stats::waiting);
        pipeline = new Pipeline(context, parts);
        cache = new CacheControls(context);
        Observation.tellEach(parts.observers(), context.log, observer -> observer.onQueueOpened(stats));
    }

    @Override
    public <T> Request<T> add(Request<T> request) {
        requireNonNull(request, "request");
        context.intake.admit(new ListenerRecipient<>(request, context.listenerLane, context.listeners), pipeline);
        return request;
    }

    @Override
    public <T> CompletableFuture<Response<T>> submit(Request<T> request) {
        FutureRecipient<T> recipient = new FutureRecipient<>(requireNonNull(request, "request"));
        try {
            context.intake.admit(recipient, pipeline);
        } catch (QueueFullError | QueueClosedError refusal) {
            recipient.onError(refusal);
        }
        return recipient.future();
    }

    @Override
    public <T> Response<T> send(Request<T> request) {
        CallerRecipient<T> recipient = new CallerRecipient<>(requireNonNull(request, "request"));
        return recipient.await(context.intake.admit(recipient, pipeline));
    }

    @Override
    public void cancelAll(Object tag) {
        requireNonNull(tag, "tag");
        cancelAll(request -> tag.equals(request.getTag()));
    }

    @Override
    public void cancelAll(Predicate<Request<?>> filter) {
        requireNonNull(filter, "filter");
        context.endings.cancelAll(context.jobs.snapshot().stream()
                .filter(job -> !job.isBackground() && filter.test(job.recipient.request))
                .toList());
    }

    @Override
    public void addFinishedListener(Consumer<Request<?>> listener) {
        context.listeners.finished.add(requireNonNull(listener, "listener"));
    }

    @Override
    public void removeFinishedListener(Consumer<Request<?>> listener) {
        context.listeners.finished.remove(listener);
    }

    @Override
    public void addEventListener(BiConsumer<Request<?>, Marker> listener) {
        context.listeners.events.add(requireNonNull(listener, "listener"));
    }

    @Override
    public void removeEventListener(BiConsumer<Request<?>, Marker> listener) {
        context.listeners.events.remove(listener);
    }

    @Override
    public void start() {
        setPaused(false);
    }

    @Override
    public void stop() {
        setPaused(true);
    }

    private void setPaused(boolean wanted) {
        pausing.lock();
        try {
            if (!closing) {
                paused = wanted;
                pipeline.cacheStage.dispatcher.setPaused(wanted);
                pipeline.network.setPaused(wanted);
            }
        } finally {
            pausing.unlock();
        }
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
    public List<ProviderReport> providers() {
        return parts.reports();
    }

    @Override
    public void close() {
        if (!context.intake.close()) {
            return;
        }
        boolean wasPaused;
        pausing.lock();
        try {
            closing = true;
            wasPaused = paused;
        } finally {
            pausing.unlock();
        }
        try {
            new Shutdown(context, pipeline, parts).run(wasPaused, stats);
        } finally {
            timer.close();
        }
    }

    /** Returns whether there is still something to time. */
    private boolean tick() {
        long now = Job.now();
        for (Job job : context.jobs.takeDue(now)) {
            context.endings.guard(job, () -> pipeline.onTimer(job, now));
        }
        if (++ticks % LANE_PATIENCE == 0) {
            context.listenerLane.relieve();
        }
        return context.workers.relieve() || context.jobs.anyMatch(job -> true);
    }

    private final class Stats implements QueueStats {
        @Override
        public int waiting() {
            return Math.max(0, context.unfinished.get() - inFlight());
        }

        @Override
        public int inFlight() {
            return pipeline.network.inFlight();
        }

        @Override
        public long bufferedBytes() {
            return context.limits.budget().used();
        }
    }
}
