package dev.volley.cache.disk;

import dev.volley.spi.Cache;
import dev.volley.testkit.CacheContract;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

class DiskCacheContractTest extends CacheContract {
    @TempDir
    Path directory;

    @Override
    protected Cache createCache() {
        return new DiskBasedCache(directory, 64 << 20);
    }
}
