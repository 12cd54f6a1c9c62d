package dev.volley.cache.disk.internal;

import dev.volley.ConfigurationException;
import dev.volley.cache.disk.DiskBasedCache;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Supplies {@link DiskBasedCache} under the name {@code disk}. */
public final class DiskCacheProvider implements CacheProvider {
    private static final Setting<Path> DIRECTORY = Setting.path("volley.cache.disk.dir");
    /** The cache's own files and one entry take five blocks. */
    private static final int LEAST_USEFUL_SIZE = 5 * 4096;

    private static final Setting<Long> MAX_SIZE =
            Setting.size("volley.cache.disk.max-size", LEAST_USEFUL_SIZE).withDefault("256MiB");
    private static final String NO_HOME = "The user has no cache folder: set volley.cache.disk.dir or XDG_CACHE_HOME";

    /** For the service loader. */
    public DiskCacheProvider() {}

    @Override
    public String name() {
        return "disk";
    }

    @Override
    public int priority() {
        return 200;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(DIRECTORY, MAX_SIZE);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        boolean known = settings.find(DIRECTORY).isPresent()
                || DefaultDirectory.ofThisProcess().userCacheFolder() != null;
        return known ? Optional.empty() : Optional.of(NO_HOME);
    }

    @Override
    public Cache create(Settings settings) {
        Optional<Path> chosen = settings.find(DIRECTORY);
        Path directory = chosen.isPresent()
                ? chosen.get()
                : DefaultDirectory.ofThisProcess().find();
        if (directory == null) {
            throw new ConfigurationException(NO_HOME, null);
        }
        return new DiskBasedCache(directory, settings.get(MAX_SIZE));
    }
}
