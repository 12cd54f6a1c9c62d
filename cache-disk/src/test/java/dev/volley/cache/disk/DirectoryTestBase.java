package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.MIB;
import static dev.volley.cache.disk.Samples.key;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A directory, and caches on it that are closed after the test. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class DirectoryTestBase {
    static final CacheKey KEY = key("a");
    static final CacheKey VARIANT = key("a", "0f");
    static final CacheKey OTHER = key("b");

    @TempDir
    Path directory;

    private final List<Cache> opened = new ArrayList<>();

    Cache open() {
        return open(64 * MIB);
    }

    Cache open(long maxSize) {
        return open(new Limits(maxSize, 256 * MIB));
    }

    Cache open(Limits limits) {
        Cache cache = new DiskBasedCache(directory, limits);
        opened.add(cache);
        return cache;
    }

    void assertWithin(long maxSize) throws IOException {
        long bytes = Samples.bytesOnDisk(directory);
        assertTrue(bytes <= maxSize, bytes + " bytes are on the disk");
    }

    @AfterEach
    void closeCaches() {
        opened.forEach(Cache::close);
    }
}
