package dev.volley.cache.redis;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import redis.clients.jedis.Connection;

/** Supplies a cache in Redis. Creating it does not fail if Redis is down: it connects in the background. */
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
        return List.of(URL, PREFIX, TIMEOUT, MAX_TTL, MAX_ENTRY_SIZE);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        if (settings.find(URL).isEmpty()) {
            return Optional.of(URL.key() + " is not set");
        }
        // Fails to link if Jedis is missing.
        String unused = Connection.class.getName();
        return Optional.empty();
    }

    @Override
    public Cache create(Settings settings) {
        int timeoutMillis = (int) Math.min(TimeUnit.MILLISECONDS.convert(settings.get(TIMEOUT)), Integer.MAX_VALUE);
        Layout layout = new Layout(settings.get(PREFIX), settings.get(MAX_TTL), settings.get(MAX_ENTRY_SIZE));
        return new RedisCache(settings.get(URL), layout, timeoutMillis);
    }
}
