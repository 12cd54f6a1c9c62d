package dev.volley.engine.support;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks that block, each on a thread of its own, in the order of their arrival.
 *
 * <p>Waking a thread costs a third of a fast exchange. So a task is not handed to a thread, but left where the
 * first free one finds it. While tasks wait, some thread is always on its way to them, and it calls another before
 * it starts to work. Under load, a thread that finds no task lets the others run once and looks again, which mostly
 * spares it the sleep. A thread that is woken does the same, so that its caller can add more tasks first.
 */
final class Relay implements Pool {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private final ThreadFactory factory;
    private final Log log;
    private final Deque<Runnable> tasks = new ArrayDeque<>();

    /** The thread that rested last is called first, so that those which are not needed retire. */
    private final Deque<Runner> resting = new ArrayDeque<>();

    /** Threads that will look for a task without being woken again. */
    private int coming;

    /** Written under the lock alone. */
    private volatile int working;

    private volatile boolean closed;

    Relay(ThreadFactory factory, Log log) {
        this.log = log;
        this.factory = factory;
    }

    @Override
    public void execute(Runnable task) {
        Runner called;
        synchronized (this) {
            if (closed) {
                throw new RejectedExecutionException("The queue is closed");
            }
            // First, so that a task for which no thread can be started is not left behind.
            called = callUnlessComing();
            tasks.add(task);
        }
        wake(called);
    }

    @Override
    public synchronized void close() {
        closed = true;
        resting.forEach(Relay::wake);
    }

    /** Returns a thread to wake once the lock is free. */
    private @Nullable Runner callUnlessComing() {
        if (coming > 0) {
            return null;
        }
        Runner runner = resting.pollFirst();
        if (runner == null) {
            new Runner().thread.start();
        } else {
            runner.state = State.COMING;
        }
        coming++;
        return runner;
    }

    private static void wake(@Nullable Runner runner) {
        if (runner != null) {
            LockSupport.unpark(runner.thread);
        }
    }

    private enum State {
        COMING,
        WORKING,
        RESTING
    }

    private final class Runner {
        final Thread thread = factory.newThread(this::run);
        volatile State state = State.COMING;

        private void run() {
            do {
                step();
            } while (state != State.RESTING || rest());
        }

        /** A method of its own, so that a resting thread's stack keeps no task alive. */
        private void step() {
            Runnable task = take();
            if (task != null) {
                // An interrupt that one task left behind is not meant for the next.
                Thread.interrupted();
                try {
                    task.run();
                } catch (Throwable t) {
                    log.warn("A task on a network thread failed", t);
                }
            } else if (state == State.COMING) {
                letOthersRun();
            }
        }

        @SuppressWarnings("ThreadPriorityCheck") // A hint on which only the speed depends.
        private void letOthersRun() {
            Thread.yield();
        }

        @SuppressWarnings("NonAtomicVolatileUpdate") // Under the lock.
        private @Nullable Runnable take() {
            Runnable task;
            Runner next = null;
            synchronized (Relay.this) {
                boolean worked = state == State.WORKING;
                working -= worked ? 1 : 0;
                coming -= worked ? 0 : 1;
                task = tasks.poll();
                if (task != null) {
                    state = State.WORKING;
                    working++;
                    next = tasks.isEmpty() ? null : callIfPossible();
                } else if (worked && working + coming >= CORES) {
                    state = State.COMING;
                    coming++;
                } else {
                    state = State.RESTING;
                    resting.addFirst(this);
                }
            }
            wake(next);
            return task;
        }

        private @Nullable Runner callIfPossible() {
            try {
                return callUnlessComing();
            } catch (OutOfMemoryError noThread) {
                // The other tasks wait for this thread, or for the next that can be started.
                return null;
            }
        }

        /** Returns false if the thread was not called in time, and is to end. */
        private boolean rest() {
            long end = System.nanoTime() + Threads.IDLE_NANOS;
            while (state == State.RESTING && !closed && end - System.nanoTime() > 0) {
                Thread.interrupted();
                LockSupport.parkNanos(Relay.this, end - System.nanoTime());
            }
            if (state != State.RESTING) {
                if (working >= CORES) {
                    letOthersRun();
                }
                return true;
            }
            synchronized (Relay.this) {
                return !resting.removeLastOccurrence(this);
            }
        }
    }
}
