package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.KEY;
import static dev.volley.cache.redis.Fixtures.OTHER;
import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.label;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import dev.volley.spi.Lease;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class LeaseTest {
    private static final Duration LONG = Duration.ofMinutes(10);

    @TempDir
    Path folder;

    @RegisterExtension
    final Fixtures caches = new Fixtures();

    private RedisProcess redis;
    private Cache one;
    private Cache two;

    @BeforeEach
    void start() throws IOException {
        redis = caches.closing(new RedisProcess(folder));
        one = caches.open(redis.url(), "max-entry-size", "5MiB");
        two = caches.open(redis.url());
    }

    private static Lease.Granted granted(Cache cache, CacheKey key, Duration term) {
        return assertInstanceOf(Lease.Granted.class, cache.lease(key, term));
    }

    @Test
    void othersSeeAReleaseOnlyOnceTheyCanReadTheEntry() {
        Lease.Granted lease = granted(one, KEY, LONG);
        assertInstanceOf(Lease.Taken.class, two.lease(KEY, LONG));
        CacheKey variant = new CacheKey("http://example.test/a", "0f");
        one.put(variant, entry("large", 4 << 20, Long.MAX_VALUE), System.nanoTime());
        lease.release(Lease.Outcome.STORED);
        eventually(() -> two.lease(KEY, LONG) instanceof Lease.Granted);
        assertEquals("large", label(two, variant));
    }

    @Test
    void aLeaseExpiresAndItsLateHolderCannotEndTheNextOne() {
        Lease.Granted expired = granted(one, KEY, Duration.ofMillis(1));
        eventually(() -> two.lease(KEY, LONG) instanceof Lease.Granted);
        Lease taken = assertInstanceOf(Lease.Taken.class, one.lease(KEY, LONG));
        expired.release(Lease.Outcome.FAILED);
        one.flush();
        assertEquals(taken, one.lease(KEY, LONG));
    }

    @Test
    void nobodyWaitsForAMinuteAfterAnUnshareableOrTooLargeResponse() {
        granted(one, KEY, LONG).release(Lease.Outcome.UNSHAREABLE);
        Lease.Granted lease = granted(one, OTHER, LONG);
        one.put(OTHER, entry("too large", 6 << 20, Long.MAX_VALUE), System.nanoTime());
        lease.release(Lease.Outcome.STORED);
        one.flush();
        assertNull(two.lease(KEY, LONG));
        assertNull(two.lease(OTHER, LONG));
        long seconds = redis.admin().ttl("volley:v1:lease:" + KEY.resourceHash() + ":");
        assertTrue(seconds > 0 && seconds <= 60, seconds + " s");
    }

    @Test
    void closingGivesUpItsLeases() {
        granted(one, KEY, LONG);
        one.close();
        granted(two, KEY, LONG);
    }

    @Test
    void aFullOrAbsentServerGivesNoLease() {
        redis.admin().configSet("maxmemory", "1");
        assertNull(one.lease(KEY, LONG));
        redis.close();
        assertNull(one.lease(KEY, LONG));
    }
}
