package dev.volley.engine.queue;

import dev.volley.engine.support.Log;
import dev.volley.engine.support.Workers;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives cacheable jobs their turn at the cache: highest priority first, and first in, first out within one. A local
 * store is read by one thread, and a remote one by many, so that no look-up waits behind another's round trip.
 */
final class CacheDispatcher {
    private static final int REMOTE_THREADS = 32;

    private final NavigableSet<Job> waiting = new TreeSet<>(Job.BY_TURN);
    private final Workers threads;
    private final int width;
    private final Consumer<Job> lookUp;
    private volatile boolean paused;
    private int draining;

    CacheDispatcher(boolean remote, Consumer<Job> lookUp, Log log) {
        this.lookUp = lookUp;
        width = remote ? REMOTE_THREADS : 1;
        threads = new Workers("cache", width, log);
    }

    void dispatch(Job job) {
        if (job.recipient.hasCaller() && !paused) {
            job.recipient.step(() -> lookUp.accept(job), threads);
            return;
        }
        job.waitIn(() -> remove(job));
        synchronized (this) {
            waiting.add(job);
            addThread();
        }
        job.withdrawIfEnded();
    }

    synchronized void setPaused(boolean paused) {
        this.paused = paused;
        for (int i = Math.min(width, waiting.size()); i > 0; i--) {
            addThread();
        }
    }

    synchronized List<Job> waiting() {
        return List.copyOf(waiting);
    }

    void close() {
        threads.close();
    }

    private synchronized void remove(Job job) {
        waiting.remove(job);
    }

    private void addThread() {
        if (!paused && draining < width) {
            draining++;
            threads.execute(this::drain);
        }
    }

    private void drain() {
        for (Job job = take(); job != null; job = take()) {
            Job taken = job;
            taken.recipient.step(() -> lookUp.accept(taken), Runnable::run);
        }
    }

    private synchronized @Nullable Job take() {
        Job job = paused ? null : waiting.pollFirst();
        if (job == null) {
            draining--;
        } else {
            job.waitIn(null);
        }
        return job;
    }
}
