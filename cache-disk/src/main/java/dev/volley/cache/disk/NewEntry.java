package dev.volley.cache.disk;

import dev.volley.cache.disk.HotTier.HotEntry;
import dev.volley.spi.CacheKey;

/**
 * A small entry that replaces no file, and so may be written in place and in a batch.
 *
 * @param held the entry, with the stamp that it had before the check for an existing file
 */
record NewEntry(HotEntry held, EntryFile file, long sentNanos) {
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
