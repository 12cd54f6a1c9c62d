package dev.volley.cache.memory;

import com.github.benmanes.caffeine.cache.Weigher;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.List;
import java.util.Optional;

/** Supplies a cache on the heap. Each queue gets its own, and closing the queue empties it. */
public final class MemoryCacheProvider implements CacheProvider {
    private static final Setting<Long> MAX_SIZE =
            Setting.size("volley.cache.memory.max-size", 1000).withDefault("64MiB");

    @Override
    public String name() {
        return "memory";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MAX_SIZE);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // Fails to link if Caffeine is missing.
        String unused = Weigher.class.getName();
        return Optional.empty();
    }

    @Override
    public Cache create(Settings settings) {
        return new MemoryCache(settings.get(MAX_SIZE));
    }
}
