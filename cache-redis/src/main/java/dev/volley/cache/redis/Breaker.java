package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.volley.cache.redis.RedisUrl.Address;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ScheduledExecutorService;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether Redis is used. The first failure takes it out of service, and a probe in the background brings
 * it back, but only once every removal that was missed has been applied.
 */
final class Breaker {
    /** Beyond this many missed removals, the whole cache is cleared in their place. */
    static final int MAX_OWED = 10_000;

    private static final int OWED_PER_PIPELINE = 128;
    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long LONGEST_PAUSE_MILLIS = 2_000;
    private static final long STEADY_NANOS = SECONDS.toNanos(10);
    private static final CacheKey PROBED = new CacheKey("probe", "");

    private final RedisUrl url;
    private final int timeoutMillis;
    private final Store store;
    private final ScheduledExecutorService worker;
    private final CountDownLatch firstProbe = new CountDownLatch(1);

    /** The first look-ups wait for the first connection, or a short-lived process would never have a hit. */
    private final long patientUntilNanos;

    private volatile @Nullable Servers serving;

    // Guarded by this.
    private final Set<String> owed = new HashSet<>();
    private boolean clearOwed;
    private boolean settling;
    private @Nullable Servers newest;
    private Set<Address> seen = Set.of();
    private long servingSinceNanos;
    private long pauseMillis = FIRST_PAUSE_MILLIS;
    private boolean failedBefore;
    private boolean warned;
    private boolean closed;

    Breaker(RedisUrl url, int timeoutMillis, Store store, ScheduledExecutorService worker) {
        this.url = url;
        this.timeoutMillis = timeoutMillis;
        this.store = store;
        this.worker = worker;
        patientUntilNanos = System.nanoTime() + MILLISECONDS.toNanos(2_000L + timeoutMillis);
        worker.execute(this::probe);
    }

    /** Returns the servers, or null while Redis is out of service. */
    @Nullable
    Servers servers() {
        Servers servers = serving;
        if (servers != null) {
            return servers;
        }
        Latches.await(firstProbe, patientUntilNanos - System.nanoTime());
        return serving;
    }

    /** Returns whether the moment lies before the end of an outage, in which a restart may have lost removals. */
    synchronized boolean isBeforeRecovery(long nanos) {
        return failedBefore && nanos - servingSinceNanos < 0;
    }

    /** Takes the servers out of service, unless that has been done. */
    synchronized void trip(Servers failed, Exception cause) {
        if (failed.equals(serving)) {
            serving = null;
            seen = failed.addresses();
            failed.close();
            // A server that fails again at once is probed ever more rarely, and reported once.
            if (System.nanoTime() - servingSinceNanos > STEADY_NANOS) {
                pauseMillis = FIRST_PAUSE_MILLIS;
                warned = false;
            }
            probeLater(cause);
        }
    }

    /**
     * Remembers a removal, or with null a clear, that could not be made.
     *
     * @return null, or the servers to try it on if they have come back meanwhile
     */
    synchronized @Nullable Servers owe(@Nullable String resourceHash) {
        if (serving == null) {
            if (resourceHash != null) {
                owed.add(resourceHash);
            }
            if (resourceHash == null || owed.size() > MAX_OWED) {
                clearOwed = true;
                owed.clear();
            }
        }
        return serving;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The probe handles its own failures.
    private void probeLater(Exception cause) {
        failedBefore = true;
        if (closed) {
            return;
        }
        worker.schedule(this::probe, pauseMillis, MILLISECONDS);
        pauseMillis = Math.min(pauseMillis * 2, LONGEST_PAUSE_MILLIS);
        if (!warned) {
            warned = true;
            log(Level.WARNING, "is unavailable, so requests go to the network until it is back: " + describe(cause));
        }
    }

    private static String describe(Exception cause) {
        String kind = cause.getClass().getSimpleName();
        return cause instanceof IOException ? kind + ", " + cause.getMessage() : kind;
    }

    void log(Level level, String news) {
        String line = "The Redis cache at " + url + " " + news;
        System.getLogger("dev.volley.cache.redis").log(level, line.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
    }

    private void probe() {
        Servers servers = new Servers(url, timeoutMillis);
        try {
            Set<Address> known;
            synchronized (this) {
                if (closed || serving != null) {
                    return;
                }
                newest = servers;
                known = seen;
            }
            servers.discover(known);
            store.get(servers, PROBED);
            while (!serveIfNothingIsOwed(servers)) {
                settleSome(servers);
            }
        } catch (IOException | RuntimeException e) {
            servers.close();
            synchronized (this) {
                probeLater(e);
            }
        } finally {
            firstProbe.countDown();
        }
    }

    private synchronized boolean serveIfNothingIsOwed(Servers servers) {
        if (isOwing()) {
            return false;
        }
        if (!closed) {
            servingSinceNanos = System.nanoTime();
            serving = servers;
            log(failedBefore ? Level.INFO : Level.DEBUG, "is in service");
        }
        return true;
    }

    /** Takes debts off the list before it pays them, so that one incurred again meanwhile is paid again. */
    private void settleSome(Servers servers) throws IOException {
        List<String> removals = new ArrayList<>();
        boolean clear;
        synchronized (this) {
            settling = true;
            clear = clearOwed;
            clearOwed = false;
            for (Iterator<String> rest = owed.iterator(); rest.hasNext() && removals.size() < OWED_PER_PIPELINE; ) {
                removals.add(rest.next());
                rest.remove();
            }
        }
        try {
            if (clear) {
                store.announceClear(servers);
                store.clear(servers);
            }
            store.remove(servers, removals);
        } catch (IOException | RuntimeException e) {
            synchronized (this) {
                clearOwed |= clear;
                owed.addAll(removals);
            }
            throw e;
        } finally {
            synchronized (this) {
                settling = false;
            }
        }
    }

    private synchronized boolean isOwing() {
        return settling || clearOwed || !owed.isEmpty();
    }

    /** Gives missed removals a last chance, since other queues would go on serving what they remove. */
    void close() {
        CountDownLatch tried = new CountDownLatch(1);
        boolean owing;
        synchronized (this) {
            if (closed) {
                return;
            }
            owing = isOwing();
            if (owing) {
                worker.execute(() -> {
                    probe();
                    tried.countDown();
                });
            }
        }
        if (owing) {
            Latches.await(tried, MILLISECONDS.toNanos(2_000L + timeoutMillis));
        }
        synchronized (this) {
            closed = true;
            serving = null;
            if (newest != null) {
                newest.close();
            }
            if (isOwing()) {
                log(Level.WARNING, "is closed while unavailable, so entries that a write has outdated may remain");
            }
        }
        firstProbe.countDown();
    }
}
