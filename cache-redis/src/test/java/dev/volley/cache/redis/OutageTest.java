package dev.volley.cache.redis;

import static dev.volley.cache.redis.Fixtures.KEY;
import static dev.volley.cache.redis.Fixtures.OTHER;
import static dev.volley.cache.redis.Fixtures.entry;
import static dev.volley.cache.redis.Fixtures.eventually;
import static dev.volley.cache.redis.Fixtures.label;
import static dev.volley.cache.redis.Fixtures.labels;
import static dev.volley.cache.redis.Fixtures.store;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import io.lettuce.core.AclCategory;
import io.lettuce.core.AclSetuserArgs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class OutageTest {
    @RegisterExtension
    final Fixtures caches = new Fixtures();

    private RedisProcess redis;

    @BeforeEach
    void startRedis(@TempDir Path folder) throws IOException {
        redis = new RedisProcess(folder);
    }

    @AfterEach
    void stopRedis() {
        if (redis != null) {
            redis.close();
        }
    }

    private Cache filled(String... settings) {
        Cache cache = caches.open(redis.url(), settings);
        store(cache, KEY, "outdated");
        store(cache, OTHER, "kept");
        return cache;
    }

    /** Checks at every step of the recovery that the removed entry does not show. */
    private static void assertResumesWithoutTheRemovedEntry(Cache cache) {
        eventually(() -> {
            boolean resumed = cache.get(OTHER) != null;
            assertNull(cache.get(KEY));
            return resumed;
        });
    }

    @Test
    void aCacheThatStartsBeforeItsServerMissesAndThenServes() throws IOException {
        redis.close();
        Cache cache = caches.open(redis.url());
        cache.put(KEY, entry("dropped"), System.nanoTime());
        assertNull(cache.get(KEY));
        assertThrows(UncheckedIOException.class, () -> labels(cache));
        redis.start();
        store(cache, OTHER, "stored");
        assertEquals(List.of("stored"), labels(cache));
        assertEquals(1, caches.warnings.size());
    }

    @Test
    void aRemovalDuringAnOutageIsAppliedBeforeAnythingIsServed() throws IOException {
        Cache cache = filled();
        redis.saveAndStop();
        cache.removeResource(KEY);
        assertNull(cache.get(OTHER));
        redis.start();
        assertResumesWithoutTheRemovedEntry(cache);
    }

    @Test
    void tooManyMissedRemovalsBecomeAClear() throws IOException {
        Cache cache = filled();
        redis.saveAndStop();
        for (int i = 0; i <= Invalidations.MAX_PENDING; i++) {
            cache.removeResource(new CacheKey("r" + i, ""));
        }
        redis.start();
        store(cache, new CacheKey("new", ""), "new");
        assertEquals(List.of("new"), labels(cache));
    }

    @Test
    void aRestartThatForgetsARemovalDoesNotLetTheOlderResponseIn() throws IOException {
        Cache cache = filled();
        long sent = System.nanoTime();
        cache.removeResource(KEY);
        redis.close();
        assertNull(cache.get(OTHER));
        redis.start();
        store(cache, OTHER, "resumed");
        cache.put(KEY, entry("older content"), sent);
        assertNull(cache.get(KEY));
    }

    @Test
    void closingGivesMissedRemovalsALastChance() throws IOException {
        Cache cache = filled();
        redis.saveAndStop();
        cache.removeResource(KEY);
        redis.start();
        cache.close();
        assertEquals(List.of("kept"), labels(caches.open(redis.url())));
    }

    @Test
    void closingDuringAnOutageWarnsOfMissedRemovalsAndLeavesNoThread() {
        Cache cache = filled();
        redis.close();
        cache.removeResource(KEY);
        cache.close();
        assertTrue(caches.hasWarned("could not be told of a removal"), caches.warnings.toString());
        assertTrue(caches.hasWarned("closed with 1 removal undelivered"), caches.warnings.toString());
        eventually(() -> Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().startsWith("volley-")));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aStalledServerHoldsUpNoCallerAndServesAgainAfterwards() throws Exception {
        Cache cache = filled("timeout", "200ms");
        redis.signal("STOP");
        // More than the sockets' buffers take, so the connection backs up.
        CacheEntry large = entry("large", 7 << 20, Long.MAX_VALUE);
        for (int i = 0; i < 10; i++) {
            cache.put(new CacheKey("large " + i, ""), large, System.nanoTime());
        }
        // At one timeout each, these would run far past the test's limit.
        for (int i = 0; i < 5000; i++) {
            assertNull(cache.get(OTHER));
            cache.put(KEY, entry("outdated"), System.nanoTime());
            cache.removeResource(KEY);
        }
        redis.signal("CONT");
        assertResumesWithoutTheRemovedEntry(cache);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aCallThatTimesOutIsOneMissAndNoOutage() throws Exception {
        Cache cache = filled("timeout", "300ms");
        String connections = connectionsReceived();
        redis.signal("STOP");
        assertNull(cache.get(OTHER));
        redis.signal("CONT");
        assertEquals("kept", label(cache, OTHER));
        assertEquals(connections, connectionsReceived());
        assertEquals(List.of(), caches.warnings);
    }

    @Test
    void aCallThatIsRefusedDoesNotHideAnotherInstancesRemoval() {
        Cache cache = filled();
        long sent = System.nanoTime();
        caches.open(redis.url()).removeResource(KEY);
        redis.admin().aclSetuser("default", AclSetuserArgs.Builder.removeCategory(AclCategory.SCRIPTING));
        assertTrue(cache.wasRemovedSince(KEY, sent));
    }

    @Test
    void duringAnOutageNoRemovalIsAssumedSoThatRequestsStillMerge() {
        Cache cache = filled();
        long sent = System.nanoTime();
        redis.close();
        eventually(() -> !cache.wasRemovedSince(KEY, sent));
        assertFalse(cache.isAvailable(KEY));
    }

    private String connectionsReceived() {
        return redis.admin().info("stats").replaceFirst("(?s).*total_connections_received:([0-9]+).*", "$1");
    }

    @Test
    void aConnectionWhoseBytesAreSwallowedIsReplaced() throws IOException {
        TcpProxy proxy = caches.closing(new TcpProxy(redis.port));
        Cache cache = caches.open(proxy.url(), "timeout", "200ms");
        store(cache, KEY, "outdated");
        store(cache, OTHER, "kept");
        proxy.swallowOpenConnections();
        cache.removeResource(KEY);
        assertResumesWithoutTheRemovedEntry(cache);
        Cache other = caches.open(redis.url());
        eventually(() -> other.get(KEY) == null);
    }

    @Test
    void aClearDuringAnOutageFailsAndIsMadeAfterwards() throws IOException {
        Cache cache = filled();
        redis.saveAndStop();
        assertThrows(UncheckedIOException.class, cache::clear);
        redis.start();
        assertNull(cache.get(OTHER));
        Cache other = caches.open(redis.url());
        eventually(() -> labels(other).isEmpty());
    }

    @Test
    void aRecentRemovalThatASnapshotUndoesIsMadeAgain() throws IOException {
        Cache cache = filled();
        redis.admin().save();
        cache.removeResource(KEY);
        redis.close();
        redis.start();
        Cache other = caches.open(redis.url());
        eventually(() -> labels(other).equals(List.of("kept")));
    }

    @Test
    void aRemovalThatIsRefusedIsReportedAndKeptUntilItIsTaken() {
        Cache cache = filled();
        redis.admin().configSet("min-replicas-to-write", "1");
        cache.removeResource(KEY);
        assertTrue(caches.hasWarned("could not be told of a removal"), caches.warnings.toString());
        assertNull(cache.get(KEY));
        assertEquals(List.of("kept"), labels(cache));
        redis.admin().configSet("min-replicas-to-write", "0");
        Cache other = caches.open(redis.url());
        eventually(() -> other.get(KEY) == null);
    }
}
