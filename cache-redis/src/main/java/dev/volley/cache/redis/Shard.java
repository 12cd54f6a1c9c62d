package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.SECONDS;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The circuit breaker of one primary. After a failed call the shard is <em>failing</em>, and callers still try it. When
 * a second has passed without a successful call it is <em>down</em>: the breaker is open, and callers skip the shard
 * until it answers the monitor's probe.
 */
final class Shard {
    static final long GRACE_NANOS = SECONDS.toNanos(1);

    /**
     * A run of failed calls.
     *
     * @param disconnected whether the connection was lost, after which the server may be another or have restarted
     */
    record Failure(long sinceNanos, String reason, boolean disconnected) {}

    final String primary;

    /** The size in bytes of the unfinished puts to this shard. */
    final AtomicLong backlog = new AtomicLong();

    private final AtomicBoolean inDoubt = new AtomicBoolean();
    private volatile @Nullable Failure failure;
    private volatile long answeredNanos;
    private volatile long trustedSinceNanos;

    Shard(String primary, long trustedSinceNanos) {
        this.primary = primary;
        this.trustedSinceNanos = trustedSinceNanos;
        answeredNanos = trustedSinceNanos;
    }

    /** Notes a reply, which may be an error, that came while its caller still waited. */
    void answered() {
        answeredNanos = System.nanoTime();
        if (failure != null) {
            synchronized (this) {
                Failure ended = failure;
                if (ended != null && (ended.disconnected() || isDown())) {
                    trustedSinceNanos = System.nanoTime();
                }
                failure = null;
            }
        }
    }

    synchronized void failed(String reason, boolean disconnected) {
        Failure known = failure;
        if (known == null || (disconnected && !known.disconnected())) {
            failure = new Failure(known == null ? System.nanoTime() : known.sinceNanos(), reason, disconnected);
            if (disconnected) {
                doubt();
            }
        }
    }

    /** Notes that the server may have lost the removals that it confirmed so far. */
    void doubt() {
        trustedSinceNanos = System.nanoTime();
        inDoubt.set(true);
    }

    /** Returns whether {@link #doubt} was called since this was last asked. */
    boolean takeDoubt() {
        return inDoubt.getAndSet(false);
    }

    /** Returns whether the server knows of every removal that it has confirmed since that moment. */
    boolean isTrustedSince(long nanos) {
        return nanos - trustedSinceNanos >= 0;
    }

    @Nullable
    Failure failure() {
        return failure;
    }

    /** Returns for how long calls have been failing, or 0. */
    long failingNanos() {
        Failure known = failure;
        return known == null ? 0 : System.nanoTime() - known.sinceNanos();
    }

    boolean isDown() {
        return failingNanos() > GRACE_NANOS;
    }

    long answeredNanos() {
        return answeredNanos;
    }
}
