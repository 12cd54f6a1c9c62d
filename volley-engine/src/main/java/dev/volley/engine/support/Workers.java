package dev.volley.engine.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Runs the application's code, first in first out, on few threads.
 *
 * <p>That code may block, even on a task behind it in this queue. A fixed pool would deadlock, and a thread for
 * each task would be a thousand threads after one merged fetch. So the pool has a usual width, and {@link #relieve}
 * widens it for as long as tasks are stuck.
 */
public final class Workers implements Executor {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    /** A thread that waits for I/O looks busy, so more than the cores may be of use, but not without end. */
    private static final int MAX_RUNNABLE = CORES + 64;

    private final ThreadFactory factory;
    private final int usualWidth;
    private final Log log;
    private final ReentrantLock lock = new ReentrantLock();
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final Set<Thread> awake = new HashSet<>();

    /** The thread that rested last is called first. Taking turns would keep a widened pool alive on a trickle. */
    private final Deque<Condition> idle = new ArrayDeque<>();

    private int width;
    private int running;
    private long taken;
    private long takenAtCheck;
    private long addedAtCheck;
    private boolean closed;

    public Workers(String role, int usualWidth, Log log) {
        this.factory = Threads.platform(role);
        this.usualWidth = usualWidth;
        this.width = usualWidth;
        this.log = log;
    }

    @Override
    public void execute(Runnable task) {
        lock.lock();
        try {
            tasks.add(task);
            if (running < width) {
                addRunner();
            }
        } finally {
            lock.unlock();
        }
    }

    /** Widens the pool if a task has waited since the last call. Returns whether any task waits. */
    public boolean relieve() {
        lock.lock();
        try {
            if (taken < addedAtCheck) {
                int more = Math.min(tasks.size(), extraThreads());
                width = running + more;
                for (int i = 0; i < more; i++) {
                    addRunner();
                }
            }
            takenAtCheck = taken;
            addedAtCheck = taken + tasks.size();
            return !tasks.isEmpty();
        } finally {
            lock.unlock();
        }
    }

    private int extraThreads() {
        long runnable = awake.stream()
                .filter(thread -> thread.getState() == Thread.State.RUNNABLE)
                .count();
        if (taken != takenAtCheck) {
            return runnable < CORES && running < MAX_RUNNABLE ? 1 : 0;
        }
        return runnable < CORES ? Math.max(1, running / 2) : runnable < MAX_RUNNABLE ? 1 : 0;
    }

    /** Lets each thread end as soon as it is idle. A later task still runs, so that no outcome is lost. */
    public void close() {
        lock.lock();
        try {
            closed = true;
            idle.forEach(Condition::signal);
        } finally {
            lock.unlock();
        }
    }

    private void addRunner() {
        Condition resting = idle.pollFirst();
        if (resting != null) {
            resting.signal();
        } else {
            factory.newThread(this::work).start();
        }
        running++;
    }

    private void work() {
        boolean more = true;
        while (more) {
            more = runNext();
        }
    }

    /** A method of its own, so that an idle thread's stack keeps no task, and so no request, alive. */
    private boolean runNext() {
        Runnable task = take();
        if (task == null) {
            return false;
        }
        try {
            task.run();
        } catch (Throwable t) {
            log.warn("A task on a worker failed", t);
        }
        // An interrupt that one task left behind is not meant for the next.
        Thread.interrupted();
        return true;
    }

    private @Nullable Runnable take() {
        lock.lock();
        try {
            while (tasks.isEmpty()) {
                running--;
                width = usualWidth;
                awake.remove(Thread.currentThread());
                if (!awaitCall()) {
                    return null;
                }
            }
            awake.add(Thread.currentThread());
            taken++;
            return tasks.poll();
        } finally {
            lock.unlock();
        }
    }

    /** A call takes the thread's condition off the stack. */
    private boolean awaitCall() {
        Condition mine = lock.newCondition();
        idle.addFirst(mine);
        long left = Threads.IDLE_NANOS;
        while (left > 0 && !closed && idle.contains(mine)) {
            try {
                left = mine.awaitNanos(left);
            } catch (InterruptedException retire) {
                left = 0;
            }
        }
        return !idle.removeLastOccurrence(mine);
    }
}
