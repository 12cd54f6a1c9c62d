package dev.volley.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class CacheContractTest {
    @Test
    void aSoundStorePasses() {
        assertEquals(List.of(), SuiteRun.failuresOf(Sound.class));
    }

    @Test
    void aStoreThatRemovesOnlyOneVariantFails() {
        assertEquals(
                List.of(
                        "aRemovedResourceCanBeStoredAgainWithoutItsOldVariants",
                        "aSeededRunOfOperationsAgreesWithAMap",
                        "removingAResourceTakesAllItsVariantsAndNothingElse"),
                SuiteRun.failuresOf(RemovesOneVariant.class));
    }

    @Test
    void aStoreThatJoinsAnUpdatedHeadToWhateverBodyItHoldsFails() {
        assertEquals(
                List.of("anUpdateThatLostARaceNeverJoinsItsHeadToAnotherBody"), SuiteRun.failuresOf(MixesParts.class));
    }

    @Test
    void aStoreThatSwallowsInterruptsFails() {
        assertTrue(SuiteRun.failuresOf(SwallowsInterrupts.class)
                .contains("anInterruptedCallerKeepsItsInterruptAndDoesNotBreakTheCache"));
    }

    static class Sound extends CacheContract {
        @Override
        protected Cache createCache() {
            return new MapCache();
        }
    }

    static class RemovesOneVariant extends CacheContract {
        @Override
        protected Cache createCache() {
            return new MapCache() {
                @Override
                public void removeResource(CacheKey key) {
                    entries.remove(key);
                }
            };
        }
    }

    static class MixesParts extends CacheContract {
        @Override
        protected Cache createCache() {
            return new MapCache() {
                @Override
                public void update(CacheKey key, CacheEntry entry, long sentNanos) {
                    entries.computeIfPresent(
                            key,
                            (same, held) -> new CacheEntry(
                                    entry.label(),
                                    entry.selector(),
                                    entry.statusCode(),
                                    entry.headers(),
                                    held.body(),
                                    entry.requestTimeMillis(),
                                    entry.responseTimeMillis(),
                                    entry.usefulForMillis()));
                }
            };
        }
    }

    static class SwallowsInterrupts extends CacheContract {
        @Override
        protected Cache createCache() {
            return new MapCache() {
                @Override
                public CacheEntry get(CacheKey key) {
                    return Thread.interrupted() ? null : super.get(key);
                }
            };
        }
    }

    private static class MapCache implements Cache {
        final Map<CacheKey, CacheEntry> entries = new ConcurrentHashMap<>();

        @Override
        public CacheEntry get(CacheKey key) {
            return entries.get(key);
        }

        @Override
        public void put(CacheKey key, CacheEntry entry, long sentNanos) {
            entries.put(key, entry);
        }

        @Override
        public void removeResource(CacheKey key) {
            entries.keySet().removeIf(held -> held.withoutVariant().equals(key.withoutVariant()));
        }

        @Override
        public void clear() {
            entries.clear();
        }

        @Override
        public void forEach(Consumer<CacheEntry> action) {
            entries.values().forEach(action);
        }
    }
}
