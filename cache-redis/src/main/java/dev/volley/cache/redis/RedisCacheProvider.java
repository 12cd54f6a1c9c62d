package dev.volley.cache.redis;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import io.lettuce.core.RedisClient;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Supplies a cache in Redis. Creating it waits for one attempt to connect, and does not fail if Redis is down. */
public final class RedisCacheProvider implements CacheProvider {
    private static final Setting<RedisUrl> URL =
            Setting.of("volley.cache.redis.url", RedisUrl::parse).asSecret();
    private static final Setting<String> PREFIX =
            Setting.of("volley.cache.redis.prefix", text -> text).withDefault("volley:");
    private static final Setting<Duration> TIMEOUT =
            Setting.duration("volley.cache.redis.timeout", Duration.ofMillis(1)).withDefault("250ms");
    private static final Setting<Duration> MAX_TTL = Setting.duration(
                    "volley.cache.redis.max-ttl", Duration.ofSeconds(1))
            .withDefault("1d");
    private static final Setting<Long> MAX_ENTRY_SIZE =
            Setting.size("volley.cache.redis.max-entry-size").withDefault("8MiB");
    private static final Setting<String> SENTINEL_USER = Setting.of("volley.cache.redis.sentinel-user", text -> text);
    private static final Setting<String> SENTINEL_PASSWORD =
            Setting.of("volley.cache.redis.sentinel-password", text -> text).asSecret();

    /** Keeps sums of timeouts within a long of nanoseconds, and a connect timeout within an int of milliseconds. */
    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(20);

    /** For {@code ServiceLoader}. */
    public RedisCacheProvider() {}

    @Override
    public String name() {
        return "redis";
    }

    @Override
    public int priority() {
        return 300;
    }

    @Override
    public List<Setting<?>> settings() {
        Stream<Setting<?>> own =
                Stream.of(URL, PREFIX, TIMEOUT, MAX_TTL, MAX_ENTRY_SIZE, SENTINEL_USER, SENTINEL_PASSWORD);
        return Stream.concat(own, TlsFiles.SETTINGS.stream()).toList();
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        if (settings.find(URL).isEmpty()) {
            return Optional.of(URL.key() + " is not set");
        }
        // Fails to link if Lettuce is missing.
        String unused = RedisClient.class.getName();
        return Optional.empty();
    }

    @Override
    public Cache create(Settings settings) {
        RedisUrl url = settings.get(URL);
        Layout layout = layout(settings);
        Duration timeout = timeout(settings);
        var sentinelLogin = new UrlClient.SentinelLogin(
                settings.find(SENTINEL_USER).orElse(null),
                settings.find(SENTINEL_PASSWORD).orElse(null));
        Tls tls = new Tls(url.seeds(), new TlsFiles(settings).context(url));
        Client client = new UrlClient(url, sentinelLogin, tls, layout, timeout);
        return new RedisCache(client, layout, timeout, new Log("The Redis cache at " + url));
    }

    static Layout layout(Settings settings) {
        return new Layout(settings.get(PREFIX), settings.get(MAX_TTL), settings.get(MAX_ENTRY_SIZE));
    }

    static Duration timeout(Settings settings) {
        return Collections.min(List.of(settings.get(TIMEOUT), LONGEST_TIMEOUT));
    }
}
