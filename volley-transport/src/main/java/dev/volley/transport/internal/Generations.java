package dev.volley.transport.internal;

import dev.volley.spi.ConnectionOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Replaces the connections of an HTTP client that offers no way to discard a single one. It does so by replacing the
 * whole pool. Thread-safe.
 *
 * <p>Each generation is one connection pool. An exchange leases the oldest generation that is still usable for its
 * origin, or starts a new one. A generation is retired for all origins when it reaches the maximum life of a
 * connection, or when the TLS keys change. It is retired for a single origin when an exchange with that origin times
 * out or loses its connection, so that one failing server does not cost the others their connections. A pool is closed
 * once it is retired for every origin that used it and its last exchange has ended.
 *
 * @param <P> the pool
 */
public final class Generations<P> implements AutoCloseable {
    /** Bounds what a generation remembers, whatever the maximum life. */
    private static final int MAX_ORIGINS = 10_000;

    private final ConnectionOptions options;
    private final long maxLifeNanos;
    private final Supplier<P> opener;
    private final Consumer<P> closer;
    private final List<Generation> generations = new ArrayList<>();
    private volatile @Nullable Generations<?> partner;
    private boolean closed;

    /** Makes no pool yet. The opener runs under a lock, so it must leave slow work to the pool's first use. */
    public Generations(ConnectionOptions options, Supplier<P> opener, Consumer<P> closer) {
        this.options = options;
        this.maxLifeNanos = TimeUnit.NANOSECONDS.convert(options.maxConnectionLife());
        this.opener = opener;
        this.closer = closer;
    }

    /**
     * Links the pools of a stack that has two clients, so that retiring an origin's connections in one also retires
     * them in the other.
     */
    public void pairWith(Generations<?> other) {
        partner = other;
        other.partner = this;
    }

    /** Returns the pool for a new exchange, which must release it. */
    public Lease lease(String origin) throws IOException {
        int tlsRevision = options.tlsRevision();
        Generation chosen = null;
        boolean anyRetired = false;
        synchronized (this) {
            if (closed) {
                throw new IOException("The stack is closed");
            }
            long now = System.nanoTime();
            for (Generation generation : generations) {
                generation.retired |= now - generation.born >= maxLifeNanos
                        || generation.tlsRevision < tlsRevision
                        || generation.trusting.size() + generation.distrusting.size() > MAX_ORIGINS;
                anyRetired |= generation.isFinished();
                if (chosen == null && !generation.retired && !generation.distrusting.contains(origin)) {
                    chosen = generation;
                }
            }
            if (chosen == null) {
                chosen = new Generation(opener.get(), tlsRevision);
                generations.add(chosen);
            }
            chosen.trusting.add(origin);
            chosen.leases++;
        }
        if (anyRetired) {
            closeFinished();
        }
        return new Lease(chosen, origin);
    }

    private void distrustAll(String origin) {
        synchronized (this) {
            generations.forEach(generation -> generation.distrust(origin));
        }
        closeFinished();
    }

    private void closeFinished() {
        List<Generation> finished;
        synchronized (this) {
            finished = generations.stream()
                    .filter(generation -> closed || generation.isFinished())
                    .toList();
            generations.removeAll(finished);
        }
        finished.forEach(generation -> closer.accept(generation.pool));
    }

    /** Closes every pool, in use or not, and refuses further leases. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        closeFinished();
    }

    /** Its fields are guarded by the enclosing object. */
    private final class Generation {
        final P pool;
        final int tlsRevision;
        final long born = System.nanoTime();
        final Set<String> trusting = new HashSet<>();
        final Set<String> distrusting = new HashSet<>();
        int leases;
        boolean retired;

        Generation(P pool, int tlsRevision) {
            this.pool = pool;
            this.tlsRevision = tlsRevision;
        }

        boolean distrust(String origin) {
            boolean news = trusting.remove(origin) && distrusting.add(origin);
            retired |= trusting.isEmpty();
            return news;
        }

        boolean isFinished() {
            return retired && leases == 0;
        }
    }

    /** One exchange's hold on a pool. */
    public final class Lease {
        private final Generation generation;
        private final String origin;
        private boolean released;

        private Lease(Generation generation, String origin) {
            this.generation = generation;
            this.origin = origin;
        }

        /** Returns the pool. */
        public P pool() {
            return generation.pool;
        }

        /**
         * Retires the pool for this lease's origin, so that new exchanges use another. It does nothing after {@link
         * #release}.
         */
        public void distrust() {
            boolean news;
            synchronized (Generations.this) {
                news = !released && generation.distrust(origin);
            }
            Generations<?> other = partner;
            if (news && other != null) {
                other.distrustAll(origin);
            }
        }

        /** Ends the hold. It may be called twice. */
        public void release() {
            boolean finished;
            synchronized (Generations.this) {
                generation.leases -= released ? 0 : 1;
                released = true;
                finished = generation.isFinished();
            }
            if (finished) {
                closeFinished();
            }
        }
    }
}
