package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.lettuce.core.RedisChannelHandler;
import io.lettuce.core.RedisConnectionStateListener;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The connection in use and the state of each primary behind it, shared by the callers and the monitor. */
final class Servers {
    /** Reading the topology waits for each stalled server until its connection times out. */
    private static final long REFRESH_NANOS = SECONDS.toNanos(5);

    final long timeoutNanos;
    final Log log;

    private final Client client;
    private final Map<String, Shard> shards = new ConcurrentHashMap<>();
    private final Semaphore trouble = new Semaphore(0);
    private final AtomicBoolean misdirected = new AtomicBoolean();

    private volatile @Nullable Connection connection;

    Servers(Client client, Duration timeout, Log log) {
        this.client = client;
        this.log = log;
        timeoutNanos = timeout.toNanos();
    }

    /** Sends a command to the primary that holds the key. */
    <T> Call<T> send(byte[] key, Command<T> command) {
        return new Call<>(this, via -> via.primaryOf(key), (via, primary) -> command.sendOn(via.commands()));
    }

    /** Sends a command that has no key to one primary. */
    <T> Call<T> sendTo(String primary, Command<T> command) {
        return new Call<>(
                this, via -> primary, (via, same) -> via.commandsAt(primary).thenCompose(command::sendOn));
    }

    /** Returns the connection, or null if there has never been one or the cache is closed. */
    @Nullable
    Connection connection() {
        return connection;
    }

    Map<String, BitSet> primaries() throws IOException {
        Connection via = connection();
        if (via == null) {
            throw new IOException("it is unavailable");
        }
        return via.primaries();
    }

    /** Waits until a cluster's client has read anew which primaries there are, for work that must reach them all. */
    void refreshTopology() throws IOException {
        if (connection() instanceof Connection.Cluster via) {
            try {
                client.refreshTopology(via).get(REFRESH_NANOS + 2 * timeoutNanos, NANOSECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the wait for it was interrupted");
            } catch (ExecutionException | TimeoutException | RuntimeException e) {
                throw new IOException("its primaries cannot be found: "
                        + ErrorReply.orFailure(e).getMessage());
            }
        }
    }

    Shard shard(String primary) {
        Shard known = shards.get(primary);
        return known != null ? known : shards.computeIfAbsent(primary, id -> new Shard(id, System.nanoTime()));
    }

    /** Returns the shard that holds the key, or null if there is none. */
    @Nullable
    Shard shardOf(byte[] key) {
        Connection via = connection();
        String primary = via == null ? null : via.primaryOf(key);
        return primary == null ? null : shard(primary);
    }

    Collection<Shard> shards() {
        return shards.values();
    }

    /** Forgets the servers that are primaries no longer, and returns whether there were any. */
    boolean retainShards(Set<String> primaries) {
        return !primaries.isEmpty() && shards.keySet().retainAll(primaries);
    }

    /** Switches to a connection, or to none, and closes the previous one. Calls on that one are retried. */
    void use(@Nullable Connection next) {
        Connection last = connection;
        if (next != null && last == null) {
            long longAgo = System.nanoTime() - Long.MAX_VALUE / 2;
            next.primaries().keySet().forEach(primary -> shards.put(primary, new Shard(primary, longAgo)));
        }
        if (next instanceof Connection.Single) {
            // Lettuce reconnects by itself, perhaps to another server and with no call having failed.
            next.lettuce().addListener(new RedisConnectionStateListener() {
                @Override
                public void onRedisDisconnected(RedisChannelHandler<?, ?> lost) {
                    shards.values().forEach(Shard::doubt);
                    alert();
                }
            });
        }
        connection = next;
        if (last != null) {
            last.lettuce().close();
        }
    }

    /** Runs a short task on one of Lettuce's threads, or here once the cache is closed. */
    void execute(Runnable task) {
        Connection via = connection;
        if (via == null) {
            task.run();
        } else {
            via.lettuce().getResources().eventExecutorGroup().execute(task);
        }
    }

    void refused(ErrorReply errorReply) {
        if (errorReply.isMisdirected()) {
            misdirected.set(true);
        }
        if (!errorReply.isWrongType()) {
            log.warn(errorReply.code(), "refuses commands: " + errorReply.getMessage());
        }
    }

    /** Returns whether a command has gone to the wrong server since this was last asked. */
    boolean takeMisdirected() {
        return misdirected.getAndSet(false);
    }

    /** Wakes the monitor. */
    void alert() {
        if (trouble.availablePermits() == 0) {
            trouble.release();
        }
    }

    void awaitAlert(long nanos) throws InterruptedException {
        if (trouble.tryAcquire(nanos, NANOSECONDS)) {
            trouble.drainPermits();
        }
    }
}
