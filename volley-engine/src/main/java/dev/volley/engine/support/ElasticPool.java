package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks in the order of their arrival, on threads that start on demand and retire when they are idle. It refuses
 * no task. If a thread cannot be started, the task waits and the timer tries again.
 *
 * <p>Waking a thread costs a third of a fast exchange. So a task is not handed to a thread, but left where the first
 * free one finds it. While tasks wait, some thread is always on its way to them, and it calls another before it starts
 * to work. Quick tasks thus share a few threads, and each task that blocks costs one thread and delays no other.
 *
 * <p>A pool can have a width, which keeps quick tasks in order. If its tasks turn out to be slow, it gives up that
 * order: it runs the waiting ones side by side, and stops counting the threads that are stuck.
 */
public final class ElasticPool implements Executor {
    private static final int CORES = Runtime.getRuntime().availableProcessors();
    private static final long IDLE_NANOS = SECONDS.toNanos(5);
    private static final int UNBOUNDED = Integer.MAX_VALUE;

    /** A full pool is stuck if it starts fewer than one task a millisecond for this many ticks of the timer. */
    private static final int PATIENCE_TICKS = 8;

    private static final int TASKS_WITHIN_PATIENCE = 80;

    private static final ThreadLocal<ElasticPool> CURRENT = new ThreadLocal<>();

    private final ThreadFactory factory;
    private final int width;
    private final boolean widens;
    private final Timer timer;
    private final Log log;
    private final Deque<Runnable> tasks = new ArrayDeque<>();

    /** The thread that rested last is called first, so that those which are not needed retire. */
    private final Deque<Worker> resting = new ArrayDeque<>();

    /** Threads that will look for a task without being woken again. */
    private int coming;

    /** Threads that are in a task which they took since the pool last widened. Written under the lock alone. */
    private volatile int working;

    private int widenings;
    private boolean widened;
    private boolean watched;
    private int fullTicks;
    private int startedWhileFull;
    private volatile boolean closed;

    private ElasticPool(ThreadFactory factory, int width, boolean widens, Timer timer, Log log) {
        this.factory = factory;
        this.width = width;
        this.widens = widens;
        this.timer = timer;
        this.log = log;
    }

    /** Returns a pool in which no task waits for another. */
    public static ElasticPool unbounded(ThreadFactory factory, Timer timer, Log log) {
        return new ElasticPool(factory, UNBOUNDED, false, timer, log);
    }

    /** Returns a pool that runs so many tasks at once, and more only while they are slow. */
    public static ElasticPool narrow(ThreadFactory factory, int width, Timer timer, Log log) {
        return new ElasticPool(factory, width, true, timer, log);
    }

    /** Returns a pool that runs one task at a time, however long it takes. */
    public static ElasticPool serial(ThreadFactory factory, Timer timer, Log log) {
        return new ElasticPool(factory, 1, false, timer, log);
    }

    /** Returns whether a task may as well run on the current thread: it is this pool's, or both are unbounded. */
    public boolean isCurrent() {
        ElasticPool current = CURRENT.get();
        return current == this || (current != null && current.width == UNBOUNDED && width == UNBOUNDED);
    }

    @Override
    public void execute(Runnable task) {
        Worker called;
        synchronized (this) {
            tasks.add(task);
            called = call();
        }
        wake(called);
    }

    /** Lets each thread end as soon as it is idle. A later task still runs, so that no outcome is lost. */
    public synchronized void close() {
        closed = true;
        resting.forEach(ElasticPool::wake);
    }

    /** Sees to it that the waiting tasks get a thread, and returns one to wake once the lock is free. */
    private @Nullable Worker call() {
        if (coming > 0 || tasks.isEmpty()) {
            return null;
        } else if (working >= width && !widened) {
            if (widens) {
                watch();
            }
            return null;
        }
        Worker worker = resting.pollFirst();
        if (worker != null) {
            worker.state = State.COMING;
            coming++;
            return worker;
        }
        try {
            new Worker().thread.start();
            coming++;
        } catch (RuntimeException | Error e) {
            watch();
        }
        return null;
    }

    private void watch() {
        if (!watched) {
            watched = true;
            timer.schedule(0, Runnable::run, this::check);
        }
    }

    private void check() {
        Worker called;
        synchronized (this) {
            watched = false;
            boolean full = !tasks.isEmpty() && working >= width;
            if (!full || startedWhileFull >= TASKS_WITHIN_PATIENCE) {
                fullTicks = 0;
                startedWhileFull = 0;
            } else if (++fullTicks >= PATIENCE_TICKS) {
                fullTicks = 0;
                widened = true;
                widenings++;
                working = 0;
            }
            called = call();
        }
        wake(called);
    }

    private static void wake(@Nullable Worker worker) {
        if (worker != null) {
            LockSupport.unpark(worker.thread);
        }
    }

    private enum State {
        COMING,
        WORKING,
        RESTING
    }

    private final class Worker {
        final Thread thread = factory.newThread(this::run);
        volatile State state = State.COMING;

        /** The number of widenings at which this thread was counted as working, or -1. */
        private int countedAt = -1;

        private void run() {
            CURRENT.set(ElasticPool.this);
            ClassLoader loader = thread.getContextClassLoader();
            do {
                step();
                // What one task left behind is not meant for the next.
                thread.setContextClassLoader(loader);
            } while (state != State.RESTING || rest());
        }

        /** A method of its own, so that a resting thread's stack keeps no task, and so no request, alive. */
        private void step() {
            Runnable task = take();
            if (task != null) {
                Thread.interrupted();
                try {
                    task.run();
                } catch (Throwable t) {
                    log.warn("A task of the queue failed", t);
                }
            } else if (state == State.COMING) {
                letOthersRun();
            }
        }

        /** Under load, the thread that adds tasks mostly has another by the time this returns, which spares a sleep. */
        @SuppressWarnings("ThreadPriorityCheck") // A hint on which only the speed depends.
        private void letOthersRun() {
            Thread.yield();
        }

        @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
        private @Nullable Runnable take() {
            Runnable task;
            Worker next = null;
            synchronized (ElasticPool.this) {
                boolean worked = state == State.WORKING;
                working -= countedAt == widenings ? 1 : 0;
                coming -= worked ? 0 : 1;
                task = working < width || widened ? tasks.poll() : null;
                countedAt = task == null || widened ? -1 : widenings;
                widened &= !tasks.isEmpty();
                if (task != null) {
                    state = State.WORKING;
                    working += countedAt < 0 ? 0 : 1;
                    startedWhileFull += watched ? 1 : 0;
                    next = call();
                } else if (worked && working + coming >= CORES && working < width) {
                    state = State.COMING;
                    coming++;
                } else {
                    state = State.RESTING;
                    resting.addFirst(this);
                    next = call();
                }
            }
            wake(next);
            return task;
        }

        /** Returns false if the thread was not called in time, and is to end. */
        private boolean rest() {
            long end = System.nanoTime() + IDLE_NANOS;
            while (state == State.RESTING && !closed && end - System.nanoTime() > 0) {
                Thread.interrupted();
                LockSupport.parkNanos(ElasticPool.this, end - System.nanoTime());
            }
            if (state != State.RESTING) {
                if (working >= CORES) {
                    letOthersRun();
                }
                return true;
            }
            synchronized (ElasticPool.this) {
                return !resting.removeLastOccurrence(this);
            }
        }
    }
}
