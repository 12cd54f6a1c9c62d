package dev.volley.cache.disk;

import dev.volley.cache.disk.HotTier.Held;
import dev.volley.spi.CacheKey;

/**
 * A small entry that had no file when it was stored.
 *
 * @param held the entry, with the stamp that it had before the file was looked for
 */
record Newcomer(Held held, EntryFile file, long sentNanos) {
    CacheKey key() {
        return held.key;
    }

    EntryName name() {
        return held.name;
    }

    long cost() {
        return CacheFolder.cost(file.length());
    }
}
