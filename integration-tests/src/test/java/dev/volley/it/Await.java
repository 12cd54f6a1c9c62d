package dev.volley.it;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.lang.ref.WeakReference;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for what another thread does, and fails instead of hanging. */
public final class Await {
    private static final long LIMIT_SECONDS = 30;

    private Await() {}

    public static <T> T result(Future<T> future) {
        try {
            return future.get(LIMIT_SECONDS, SECONDS);
        } catch (InterruptedException | ExecutionException | TimeoutException e) {
            throw new AssertionError(e);
        }
    }

    public static <E extends Throwable> E failure(Class<E> kind, Future<?> future) {
        return assertInstanceOf(
                kind,
                assertThrows(ExecutionException.class, () -> future.get(LIMIT_SECONDS, SECONDS))
                        .getCause());
    }

    public static void open(CountDownLatch latch) {
        try {
            assertTrue(latch.await(LIMIT_SECONDS, SECONDS), "the latch stayed shut");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** For a state that announces itself in no other way. */
    public static void until(BooleanSupplier condition) {
        long end = System.nanoTime() + SECONDS.toNanos(LIMIT_SECONDS);
        while (!condition.getAsBoolean()) {
            assertTrue(System.nanoTime() < end, "the condition never held");
            LockSupport.parkNanos(MILLISECONDS.toNanos(1));
        }
    }

    public static void collected(WeakReference<?> reference) {
        until(() -> {
            System.gc();
            return reference.refersTo(null);
        });
    }
}
