package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks in the order of their arrival, on threads that start on demand and end when they are idle. It never
 * rejects a task. If a thread cannot be started, the task waits and the timer tries again.
 *
 * <p>Waking a thread costs about a third of a fast exchange, so the pool does not wake one for each task. Tasks go into
 * a queue, and the first free thread takes them. While the queue is not empty, one thread is always awake and about to
 * poll it. That thread wakes the next one before it runs its task. Quick tasks thus share a few threads, and a task
 * that blocks occupies one thread and delays no other task.
 *
 * <p>A pool can have a width, which limits how many tasks run at once and so keeps quick tasks in order. If its tasks
 * turn out to be slow, the pool widens: it runs all waiting tasks in parallel, and no longer counts the stuck threads
 * against the width.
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

    /** The idle threads. The most recently idle one is woken first, so that surplus threads time out and end. */
    private final Deque<Worker> resting = new ArrayDeque<>();

    /** The number of threads that are awake and about to poll for a task. */
    private int coming;

    /**
     * The number of running tasks that count against the width, which are those taken since the pool last widened.
     * Written only under the lock.
     */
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

    /** Returns a pool that runs {@code width} tasks at once, and more only while they are slow. */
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

    /**
     * Makes sure that a thread will poll for the waiting tasks. Returns an idle thread that the caller must wake after
     * it releases the lock, or null.
     */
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

        /**
         * The value of {@code widenings} when this thread was added to {@code working}, or -1 if it is not counted
         * there.
         */
        private int countedAt = -1;

        private void run() {
            CURRENT.set(ElasticPool.this);
            ClassLoader loader = thread.getContextClassLoader();
            do {
                step();
                // A task may have changed the context class loader, which must not affect the next task.
                thread.setContextClassLoader(loader);
            } while (state != State.RESTING || rest());
        }

        /**
         * Runs one task. This is a separate method so that the stack of an idle thread holds no reference to a task,
         * and so to a request.
         */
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

        /**
         * Yields once. Under load, another task has usually arrived by the time this returns, which saves parking and
         * waking the thread.
         */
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

        /** Parks until the thread is woken. Returns false if it has been idle for too long, and should end. */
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
