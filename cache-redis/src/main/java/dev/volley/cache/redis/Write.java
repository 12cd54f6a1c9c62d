package dev.volley.cache.redis;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.util.concurrent.CountDownLatch;

/** A put on its way. The latch opens once it has been stored or dropped. */
record Write(CacheKey key, CacheEntry entry, long sentNanos, CountDownLatch done) {}
