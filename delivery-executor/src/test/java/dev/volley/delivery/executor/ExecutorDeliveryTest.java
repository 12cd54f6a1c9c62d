package dev.volley.delivery.executor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.ResponseDelivery;
import dev.volley.spi.ResponseDeliveryProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.ResponseDeliveryContract;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ExecutorDeliveryTest extends ResponseDeliveryContract {
    private static final Logger LOG = Logger.getLogger("dev.volley.delivery.executor");
    private static final List<Throwable> logged = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void captureTheLog() {
        LOG.setFilter(line -> !logged.add(line.getThrown()));
    }

    @AfterAll
    static void releaseTheLog() {
        LOG.setFilter(null);
    }

    @Override
    protected ResponseDelivery createDelivery() {
        ResponseDeliveryProvider provider =
                ServiceLoader.load(ResponseDeliveryProvider.class).findFirst().orElseThrow();
        assertEquals("executor", provider.name());
        return provider.create(Settings.defaults());
    }

    @Test
    void tasksRunInOrderEvenAcrossAClose() throws Exception {
        ResponseDelivery delivery = new ExecutorDelivery();
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < 2000; i++) {
            int task = i;
            delivery.post(() -> order.add(task));
            if (i == 1000) {
                delivery.close();
            }
        }
        assertEquals(IntStream.range(0, 2000).boxed().toList(), call(delivery::post, () -> order));
    }

    @Test
    void itsThreadIsANamedDaemonThatEndsOnClose() throws Exception {
        ResponseDelivery delivery = new ExecutorDelivery();
        Thread thread = call(delivery::post, Thread::currentThread);
        assertEquals("volley-delivery", thread.getName());
        assertTrue(thread.isDaemon());
        delivery.close();
        // Less than the time after which it would retire by itself.
        thread.join(9_000);
        assertFalse(thread.isAlive());
    }

    @Test
    void anIdleThreadRetiresAndAnotherStartsOnDemand() throws Exception {
        Executor executor = new DeliveryThread(Duration.ofMillis(1));
        Thread first = call(executor, Thread::currentThread);
        first.join();
        assertNotSame(first, call(executor, Thread::currentThread));
    }

    @Test
    void anErrorIsLoggedAndNeitherItNorAnInterruptReachesTheNextTask() throws Exception {
        Error fault = new StackOverflowError();
        try (ResponseDelivery delivery = new ExecutorDelivery()) {
            delivery.post(() -> {
                Thread.currentThread().interrupt();
                throw fault;
            });
            assertFalse(call(delivery::post, Thread::interrupted));
        }
        assertTrue(logged.contains(fault));
    }

    @Test
    void itsThreadInheritsNoThreadLocals() throws Exception {
        ThreadLocal<String> user = new InheritableThreadLocal<>();
        user.set("the first caller");
        try (ResponseDelivery delivery = new ExecutorDelivery()) {
            assertNull(call(delivery::post, user::get));
        }
    }

    @Test
    void theApplicationsExecutorRunsTheTasksAndIsNeverShutDown() throws Exception {
        ExecutorService executor = Executors.newSingleThreadExecutor();
        ResponseDelivery delivery = new ExecutorDelivery(executor);
        Thread own = call(executor, Thread::currentThread);
        delivery.post(() -> {
            throw new IllegalStateException();
        });
        assertSame(own, call(delivery::post, Thread::currentThread));
        delivery.close();
        assertFalse(executor.isShutdown());
        executor.shutdown();
        assertThrows(RejectedExecutionException.class, () -> delivery.post(() -> {}));
    }

    private static <T> T call(Executor executor, Callable<T> step) throws Exception {
        FutureTask<T> task = new FutureTask<>(step);
        executor.execute(task);
        return task.get();
    }
}
