package dev.volley.testkit;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.ResponseDelivery;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * What every {@link ResponseDelivery} must do. A plugin's test extends this class and implements {@link
 * #createDelivery}. Tasks may run on any thread, the poster's included, and in any order.
 */
@Timeout(120)
public abstract class ResponseDeliveryContract extends PluginContract {
    private ResponseDelivery delivery;

    /** For the subclass. */
    protected ResponseDeliveryContract() {}

    /** Returns a new delivery. It is called before each test, and the suite closes the delivery. */
    protected abstract ResponseDelivery createDelivery();

    /** How long a step may take before it counts as never happening. */
    Duration patience() {
        return Duration.ofSeconds(30);
    }

    @BeforeEach
    final void openDelivery() {
        delivery = createDelivery();
    }

    @AfterEach
    final void closeDelivery() {
        delivery.close();
    }

    @Test
    @Checks(Rule.EXACTLY_ONCE)
    void tasksPostedFromManyThreadsEachRunOnce() throws InterruptedException {
        int posters = 4;
        AtomicIntegerArray runs = new AtomicIntegerArray(1000);
        CountDownLatch all = new CountDownLatch(runs.length() + posters);
        for (int poster = 0; poster < posters; poster++) {
            int first = poster;
            inBackground(all, () -> {
                for (int i = first; i < runs.length(); i += posters) {
                    int task = i;
                    delivery.post(() -> {
                        runs.incrementAndGet(task);
                        all.countDown();
                    });
                }
            });
        }
        await(all, "a task was lost");
        for (int task = 0; task < runs.length(); task++) {
            assertEquals(1, runs.get(task), "runs of task " + task);
        }
    }

    @Test
    @Checks(Rule.EXACTLY_ONCE)
    void aTaskMayPostAnother() throws InterruptedException {
        CountDownLatch all = new CountDownLatch(2);
        inBackground(all, () -> delivery.post(() -> delivery.post(all::countDown)));
        await(all, "a task that was posted by a task did not run");
    }

    @Test
    @Checks(Rule.EXACTLY_ONCE)
    void aTaskThatThrowsDoesNotStopLaterOnes() throws InterruptedException {
        CountDownLatch thrown = new CountDownLatch(1);
        try {
            delivery.post(() -> {
                thrown.countDown();
                throw new DeliberateFault();
            });
        } catch (DeliberateFault expected) {
            // A delivery that runs tasks on the poster's thread may pass it on.
        }
        await(thrown, "the first task did not run");
        CountDownLatch later = new CountDownLatch(1);
        delivery.post(later::countDown);
        await(later, "no task ran after one threw");
    }

    @Test
    @Checks(Rule.CLOSING_A_DELIVERY)
    void closingNeitherWaitsForTasksNorDropsThem() throws InterruptedException {
        Semaphore gate = new Semaphore(0);
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch finished = new CountDownLatch(3);
        CountDownLatch closed = new CountDownLatch(1);
        inBackground(
                finished,
                () -> delivery.post(() -> {
                    started.countDown();
                    gate.acquireUninterruptibly();
                    finished.countDown();
                }));
        try {
            await(started, "the first task did not run");
            inBackground(closed, () -> {
                delivery.post(finished::countDown);
                delivery.close();
            });
            await(closed, "post or close waited for a running task");
        } finally {
            gate.release();
        }
        await(finished, "a task that was posted before close did not run");
    }

    @Test
    @Checks(Rule.CLOSING_A_DELIVERY)
    void aTaskMayCloseTheDelivery() throws InterruptedException {
        CountDownLatch all = new CountDownLatch(2);
        inBackground(
                all,
                () -> delivery.post(() -> {
                    delivery.close();
                    all.countDown();
                }));
        await(all, "close did not return when a task called it");
    }

    @Test
    @Checks(Rule.EXACTLY_ONCE)
    void aTaskPostedAfterCloseEitherRunsOrIsRefused() throws InterruptedException {
        CountDownLatch ran = new CountDownLatch(1);
        delivery.close();
        try {
            delivery.post(ran::countDown);
        } catch (RuntimeException refused) {
            assertEquals(1, ran.getCount(), "a refused task ran, so the queue would run it a second time");
            return;
        }
        await(ran, "a task was dropped in silence");
    }

    @Test
    @Checks(Rule.CLOSING_A_DELIVERY)
    void closingTwiceIsHarmless() {
        delivery.close();
        assertDoesNotThrow(delivery::close);
    }

    private void await(CountDownLatch latch, String fault) throws InterruptedException {
        assertTrue(latch.await(patience().toMillis(), MILLISECONDS), fault);
    }

    /** Keeps the test's own thread free, so that a delivery that hangs fails the test instead of hanging it. */
    private static void inBackground(CountDownLatch returned, Runnable step) {
        Thread thread = new Thread(
                () -> {
                    step.run();
                    returned.countDown();
                },
                "volley-contract-poster");
        thread.setDaemon(true);
        thread.start();
    }

    private static final class DeliberateFault extends RuntimeException {
        private static final long serialVersionUID = 1;

        DeliberateFault() {
            super("thrown on purpose by the contract suite", null, false, false);
        }
    }
}
