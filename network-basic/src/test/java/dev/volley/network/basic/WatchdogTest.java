package dev.volley.network.basic;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WatchdogTest {
    private final Watchdog watchdog = new Watchdog(Duration.ofMillis(20));

    private static final class Probe extends Watchdog.Watch {
        final CompletableFuture<Thread> expiredOn = new CompletableFuture<>();
        boolean aborted;

        Probe(Duration timeout) {
            super(timeout);
        }

        @Override
        void expire() {
            expiredOn.complete(Thread.currentThread());
        }

        @Override
        void abort() {
            aborted = true;
        }
    }

    @AfterEach
    void close() {
        watchdog.close();
    }

    @Test
    void itsThreadRetiresWhenIdleAndAnotherStartsOnDemand() throws Exception {
        Thread first = expireOne();
        assertEquals("volley-watchdog", first.getName());
        assertTrue(first.isDaemon());
        first.join(20_000);
        assertFalse(first.isAlive());
        assertNotSame(first, expireOne());
    }

    @Test
    void closingAbortsWhatIsOpenEndsTheThreadAndRefusesNewcomers() throws Exception {
        Probe open = new Probe(ChronoUnit.FOREVER.getDuration());
        Probe finished = new Probe(Duration.ofDays(1));
        watchdog.add(finished);
        watchdog.add(open);
        watchdog.remove(finished);
        Thread thread = expireOne();

        watchdog.close();
        thread.join(20_000);
        assertFalse(thread.isAlive());
        assertTrue(open.aborted);
        assertFalse(open.expiredOn.isDone());
        assertFalse(finished.aborted);
        assertFalse(watchdog.add(new Probe(Duration.ZERO)));
    }

    private Thread expireOne() throws Exception {
        Probe probe = new Probe(Duration.ofMillis(1));
        watchdog.add(probe);
        return probe.expiredOn.get(20, SECONDS);
    }
}
