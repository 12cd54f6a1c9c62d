package dev.volley.cache.redis;

import static io.lettuce.core.ScriptOutputType.VALUE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import io.lettuce.core.SetArgs;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The leases for fleet-wide single flight. Each is a key that expires, so a crashed holder needs no cleanup. */
final class Leases {
    private static final String UNSHAREABLE = "-";
    private static final Duration UNSHAREABLE_FOR = Duration.ofMinutes(1);

    private final Servers servers;
    private final Layout layout;
    private final WriteBehind writes;
    private final String name = UUID.randomUUID() + "/";
    private final AtomicLong asked = new AtomicLong();
    private final Set<Held> held = ConcurrentHashMap.newKeySet();

    Leases(Servers servers, Layout layout, WriteBehind writes) {
        this.servers = servers;
        this.layout = layout;
        this.writes = writes;
    }

    @Nullable
    Lease acquire(CacheKey key, Duration term) throws IOException {
        byte[] leaseKey = layout.leaseKey(key);
        String own = name + asked.incrementAndGet();
        Command<byte[]> lease = Scripts.eval(Scripts.LEASE, VALUE, leaseKey, own, Math.max(1, term.toMillis()));
        String holder = new String(servers.send(leaseKey, lease).await(), UTF_8);
        if (!holder.equals(own)) {
            return holder.equals(UNSHAREABLE) ? null : new Lease.Taken(holder);
        }
        Held granted = new Held(key, own);
        held.add(granted);
        return granted;
    }

    /** Notes that an entry is too large to store, which the holder of its lease cannot know. */
    void tooLarge(CacheKey key) {
        for (Held lease : held) {
            if (lease.key.resourceHash().equals(key.resourceHash())) {
                lease.tooLarge = true;
            }
        }
    }

    void releaseAll() {
        held.forEach(lease -> lease.release(Lease.Outcome.FAILED));
    }

    private final class Held implements Lease.Granted {
        final CacheKey key;
        final String holder;
        volatile boolean tooLarge;

        Held(CacheKey key, String holder) {
            this.key = key;
            this.holder = holder;
        }

        @Override
        public void release(Outcome outcome) {
            if (held.remove(this)) {
                byte[] leaseKey = layout.leaseKey(key);
                Command<?> command = ending(leaseKey, tooLarge ? Outcome.UNSHAREABLE : outcome);
                writes.afterPuts(key, () -> servers.send(leaseKey, command).async());
            }
        }

        /**
         * Returns the command that ends the lease. After a response it does so even if the lease has passed to another
         * fetch. After a failure it releases only this fetch's own lease.
         */
        private Command<?> ending(byte[] leaseKey, Outcome outcome) {
            return switch (outcome) {
                case STORED -> (Command<Long>) redis -> redis.unlink(leaseKey);
                case UNSHAREABLE ->
                    (Command<String>) redis ->
                            redis.set(leaseKey, UNSHAREABLE.getBytes(UTF_8), SetArgs.Builder.px(UNSHAREABLE_FOR));
                case FAILED -> Scripts.eval(Scripts.RELEASE, VALUE, leaseKey, holder);
            };
        }
    }
}
