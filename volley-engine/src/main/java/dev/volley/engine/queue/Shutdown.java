package dev.volley.engine.queue;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.QueueClosedError;
import dev.volley.QueueStats;
import dev.volley.engine.settings.Keys;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Ends a queue's jobs, and then its threads and plugins. */
final class Shutdown {
    private static final long POLL_NANOS = MILLISECONDS.toNanos(1);
    /** How long the errors of jobs that were cut short may take to be delivered. */
    private static final long LAST_DELIVERIES_NANOS = SECONDS.toNanos(2);

    private final Context context;
    private final Pipeline pipeline;
    private final Parts parts;
    /** Listeners cannot run while one of them is in here, and the application's executor may be this thread. */
    private final boolean awaitListeners;

    Shutdown(Context context, Pipeline pipeline, Parts parts) {
        this.context = context;
        this.pipeline = pipeline;
        this.parts = parts;
        awaitListeners = parts.ownsDelivery() && !Listeners.isInside();
    }

    /** An interrupt ends the grace period early, and stays set. */
    void run(boolean paused, QueueStats stats) {
        long graceEnd =
                Job.after(Job.now(), NANOSECONDS.convert(parts.settings().get(Keys.CLOSE_GRACE)));
        while (isBusy() && Job.now() < graceEnd && !Thread.currentThread().isInterrupted()) {
            if (paused) {
                // Nothing will start them, so they need not use up the grace period.
                cutShort(pipeline.cacheStage.dispatcher.waiting());
                cutShort(pipeline.network.waiting());
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
        boolean interrupted = Thread.interrupted();
        try {
            pipeline.cacheStage.dispatcher.setPaused(true);
            pipeline.network.setPaused(true);
            cutShort(context.jobs.snapshot());
            long end = Job.now() + LAST_DELIVERIES_NANOS;
            while ((isBusy() || pipeline.network.inFlight() > 0) && Job.now() < end) {
                interrupted |= Thread.interrupted();
                LockSupport.parkNanos(POLL_NANOS);
            }
            release(stats);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private boolean isBusy() {
        return context.jobs.anyMatch(job -> job.isRunning() || job.recipient.isAwaited(awaitListeners))
                || (awaitListeners && context.listeners.hasUntold());
    }

    /** The least urgent go first, so that no leader of a flight hands over to a waiter that is about to end. */
    private void cutShort(List<Job> jobs) {
        jobs.stream()
                .sorted(Job.BY_TURN.reversed())
                .forEach(job ->
                        context.endings.cutShort(job, new QueueClosedError("the queue was closed before it ended")));
    }

    private void release(QueueStats stats) {
        context.cache.flush();
        Observation.tellEach(parts.observers(), context.log, observer -> observer.onQueueClosed(stats));
        pipeline.cacheStage.dispatcher.close();
        pipeline.network.close();
        context.workers.close();
        context.listenerLane.close();
        context.listeners.close();
        parts.closer().run();
    }
}
