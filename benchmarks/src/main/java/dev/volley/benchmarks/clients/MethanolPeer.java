package dev.volley.benchmarks.clients;

import com.github.mizosoft.methanol.HttpCache;
import com.github.mizosoft.methanol.Methanol;
import java.io.IOException;

/** Methanol with its cache. */
final class MethanolPeer extends JdkPeer {
    private final HttpCache cache;

    private MethanolPeer(HttpCache cache) {
        super(Methanol.newBuilder().cache(cache));
        this.cache = cache;
    }

    static Client open(Setup setup) {
        if (setup.storage() == Storage.NONE) {
            return new JdkPeer(Methanol.newBuilder());
        }
        // Otherwise a write may outlast its response, and so the measured time.
        HttpCache.Builder builder = HttpCache.newBuilder().synchronizeWrites(true);
        if (setup.storage() == Storage.DISK) {
            builder.cacheOnDisk(setup.folder(), Setup.CACHE_BYTES);
        } else {
            builder.cacheOnMemory(Setup.CACHE_BYTES);
        }
        return new MethanolPeer(builder.build());
    }

    @Override
    public void flush() throws IOException {
        cache.flush();
    }

    @Override
    public void close() throws IOException {
        cache.close();
    }
}
