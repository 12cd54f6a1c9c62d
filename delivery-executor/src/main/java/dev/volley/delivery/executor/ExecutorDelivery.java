package dev.volley.delivery.executor;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.ResponseDelivery;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.Executor;

/**
 * Runs listeners on one thread of its own, or on the application's executor. Whatever a task throws is logged,
 * and stops neither the thread nor later tasks. Thread-safe.
 */
public final class ExecutorDelivery implements ResponseDelivery {
    private static final Duration IDLE_TIME = Duration.ofSeconds(10);

    private final Executor executor;

    /**
     * Makes a delivery that runs tasks one at a time, in the order of posting. Its daemon thread, named {@code
     * volley-delivery}, starts with the first task and retires after ten idle seconds.
     */
    public ExecutorDelivery() {
        this(new DeliveryThread(IDLE_TIME));
    }

    /**
     * Makes a delivery that hands each task to the executor, such as {@code SwingUtilities::invokeLater}. Tasks
     * keep their order if the executor does. It stays the application's, and is never shut down here.
     */
    public ExecutorDelivery(Executor executor) {
        this.executor = requireNonNull(executor, "executor");
    }

    /**
     * Hands the task over, also after {@link #close}.
     *
     * @throws java.util.concurrent.RejectedExecutionException if the application's executor refuses it
     */
    @Override
    public void post(Runnable task) {
        requireNonNull(task, "task");
        executor.execute(() -> runLogged(task));
    }

    private static void runLogged(Runnable task) {
        try {
            task.run();
        } catch (Throwable fault) {
            System.getLogger("dev.volley.delivery.executor").log(Level.WARNING, "A listener threw an exception", fault);
        }
    }

    @Override
    public void close() {
        if (executor instanceof DeliveryThread own) {
            own.stopIdling();
        }
    }
}
