package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The thread that connects, probes failing shards and retries pending removals, so that no request has to. While Redis
 * is healthy, it sends no commands.
 *
 * <p>Lettuce restores a connection that was closed. It cannot detect that an open connection is useless because the
 * network drops its packets or the server is no longer the primary. In those cases the monitor opens a new one.
 */
final class HealthMonitor {
    private static final long PERIOD_NANOS = SECONDS.toNanos(1);
    private static final long PROBE_PAUSE_NANOS = MILLISECONDS.toNanos(100);
    private static final long START_NANOS = SECONDS.toNanos(5);
    private static final long CONNECT_NANOS = SECONDS.toNanos(2);

    /** A server may have to be tried under each of the names that {@link Tls} knows for it. */
    private static final int WARM_UP_ATTEMPTS = 3;

    private final Client client;
    private final Servers servers;
    private final Invalidations invalidations;
    private final Thread thread = new Thread(null, this::run, "volley-cache-redis", 0, false);
    private final CountDownLatch firstAttempt = new CountDownLatch(1);
    private volatile boolean closing;

    // Used only by the thread.
    private final Set<Shard> reportedDown = new HashSet<>();
    private boolean reportedUnreachable;
    private CompletableFuture<?> refresh = CompletableFuture.completedFuture(null);

    HealthMonitor(Client client, Servers servers, Invalidations invalidations) {
        this.client = client;
        this.servers = servers;
        this.invalidations = invalidations;
    }

    /**
     * Starts the thread and waits for its first attempt to connect. Without the wait a short-lived process would never
     * have a hit, and if the first request did the waiting, its deadline would pay for the loading of Lettuce.
     */
    void start() {
        thread.setDaemon(true);
        thread.start();
        try {
            boolean unused = firstAttempt.await(START_NANOS + servers.timeoutNanos, NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            long dueNanos = System.nanoTime();
            while (!closing) {
                boolean due = System.nanoTime() - dueNanos >= 0;
                if (due) {
                    dueNanos = System.nanoTime() + PERIOD_NANOS;
                }
                check(due);
                firstAttempt.countDown();
                boolean failing = servers.shards().stream().anyMatch(shard -> shard.failure() != null);
                servers.awaitAlert(failing ? PROBE_PAUSE_NANOS : dueNanos - System.nanoTime());
            }
            if (invalidations.hasPending()) {
                check(true);
            }
        } catch (InterruptedException e) {
            // Closing has run out of time.
        } finally {
            firstAttempt.countDown();
            servers.use(null);
        }
    }

    /** Runs one round of checks. Steps that open connections run only if {@code due}, which is once a second. */
    private void check(boolean due) throws InterruptedException {
        try {
            Connection via = servers.connection();
            if (via == null) {
                if (due) {
                    connectForTheFirstTime();
                }
            } else {
                checkShards(via, due);
                if (due && (servers.takeMisdirected() || client.hasMoved())) {
                    Connection fresh = open();
                    // Do this before reading from the new primary, which may have missed those removals.
                    invalidations.repeatRecent(key -> true);
                    servers.use(fresh);
                }
            }
        } catch (IOException | RuntimeException e) {
            // The shards' failures are reported already, and the next round tries again.
            servers.log.write(
                    Level.DEBUG, "cannot reconnect: " + ErrorReply.orFailure(e).getMessage());
        }
        if (servers.connection() != null) {
            invalidations.deliver(due);
        }
    }

    private void connectForTheFirstTime() throws InterruptedException {
        try {
            servers.use(open());
            servers.log.write(reportedUnreachable ? Level.INFO : Level.DEBUG, "is in service");
        } catch (IOException | RuntimeException e) {
            if (!reportedUnreachable) {
                reportedUnreachable = true;
                warnOfOutage("", ErrorReply.orFailure(e).getMessage());
            }
        }
    }

    private void checkShards(Connection via, boolean due) throws IOException, InterruptedException {
        Map<String, BitSet> primaries = via.primaries();
        if (servers.retainShards(primaries.keySet())) {
            reportedDown.retainAll(servers.shards());
            invalidations.repeatRecent(key -> true);
        }
        List<Shard> failing = servers.shards().stream()
                .filter(shard -> shard.failure() != null)
                .toList();
        if (due && refresh.isDone() && (!failing.isEmpty() || !Connection.coverAllSlots(primaries))) {
            refresh = client.refreshTopology(via);
        }
        answering(via, failing, servers.timeoutNanos).forEach(Shard::answered);
        servers.shards().forEach(shard -> review(via, shard));

        List<Shard> down = failing.stream()
                .filter(shard -> shard.isDown() || (closing && shard.failure() != null))
                .toList();
        if (due && !down.isEmpty()) {
            Connection fresh = client.connect();
            List<Shard> reached = answering(fresh, down, servers.timeoutNanos + CONNECT_NANOS);
            if (reached.isEmpty()) {
                fresh.lettuce().close();
            } else {
                servers.use(warmedUp(fresh));
                reached.forEach(Shard::answered);
            }
        }
    }

    /** Logs a change in the shard's state, and repeats the removals that it may have lost. */
    private void review(Connection via, Shard shard) {
        Shard.Failure failure = shard.failure();
        if (failure == null && reportedDown.remove(shard)) {
            servers.log.write(Level.INFO, via.describe(shard.primary) + "is in service");
        } else if (failure != null && shard.isDown() && reportedDown.add(shard)) {
            shard.doubt();
            warnOfOutage(via.describe(shard.primary), failure.reason());
        }
        if (shard.takeDoubt()) {
            invalidations.repeatRecent(key -> shard.primary.equals(via.primaryOf(key)));
        }
    }

    private void warnOfOutage(String shard, @Nullable String reason) {
        servers.log.warn(
                "outage " + shard, shard + "is unavailable, so requests go to the network until it is back: " + reason);
    }

    private Connection open() throws IOException, InterruptedException {
        return warmedUp(client.connect());
    }

    /** Lettuce connects to a cluster's primaries on first use, which a request should not have to wait for. */
    private Connection warmedUp(Connection fresh) throws InterruptedException {
        List<CompletableFuture<?>> connecting = fresh.primaries().keySet().stream()
                .<CompletableFuture<?>>map(primary -> {
                    var attempts = fresh.commandsAt(primary);
                    for (int i = 1; i < WARM_UP_ATTEMPTS; i++) {
                        attempts = attempts.exceptionallyCompose(failure -> fresh.commandsAt(primary));
                    }
                    return attempts;
                })
                .toList();
        long deadline = System.nanoTime() + servers.timeoutNanos + CONNECT_NANOS;
        for (CompletableFuture<?> attempt : connecting) {
            boolean unused = isAnswered(attempt, deadline);
        }
        return fresh;
    }

    /** Sends each shard a PING, and returns those that answer in time. */
    private static List<Shard> answering(Connection via, List<Shard> shards, long nanos) throws InterruptedException {
        List<CompletableFuture<String>> pings = shards.stream()
                .map(shard -> via.commandsAt(shard.primary).thenCompose(redis -> redis.ping()))
                .toList();
        long deadline = System.nanoTime() + nanos;
        List<Shard> answering = new ArrayList<>();
        for (int i = 0; i < shards.size(); i++) {
            if (isAnswered(pings.get(i), deadline)) {
                answering.add(shards.get(i));
            }
        }
        return answering;
    }

    private static boolean isAnswered(CompletableFuture<?> reply, long deadlineNanos) throws InterruptedException {
        try {
            reply.get(deadlineNanos - System.nanoTime(), NANOSECONDS);
            return true;
        } catch (ExecutionException | TimeoutException | CancellationException e) {
            return false;
        }
    }

    /**
     * Stops the thread after one last attempt at the pending removals, whose entries other queues would still serve.
     */
    void close() {
        closing = true;
        servers.alert();
        try {
            // An interrupt would leave a half-opened connection in the client, so first give the thread time to finish.
            NANOSECONDS.timedJoin(
                    thread, invalidations.hasPending() ? servers.timeoutNanos + CONNECT_NANOS : PERIOD_NANOS);
            thread.interrupt();
            // Only a DNS look-up can keep the thread waiting now.
            SECONDS.timedJoin(thread, 1);
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
        }
    }
}
