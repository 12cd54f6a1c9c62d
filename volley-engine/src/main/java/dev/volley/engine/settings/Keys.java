package dev.volley.engine.settings;

import dev.volley.engine.caching.Lifetimes;
import dev.volley.internal.Quantities;
import dev.volley.internal.ValueSyntax;
import dev.volley.spi.CredentialHeaders;
import dev.volley.spi.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The settings that the engine reads, with the {@link ConnectionKeys} in a class of their own. */
public final class Keys {
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    public static final Setting<String> STACK = providerName("volley.stack");
    public static final Setting<String> CACHE = providerName("volley.cache");
    public static final Setting<String> NETWORK = providerName("volley.network");
    public static final Setting<String> DELIVERY = providerName("volley.delivery");
    public static final Setting<String> JSON_PARSER = providerName("volley.parser.json");
    public static final Setting<Path> PLUGINS_DIR = Setting.of("volley.plugins.dir", Keys::directory);
    public static final Setting<Integer> THREADS =
            Setting.integer("volley.network.threads", 1).withDefault("256");
    public static final Setting<Integer> PER_HOST =
            Setting.integer("volley.network.per-host", 1).withDefault("64");
    public static final Setting<Boolean> VIRTUAL_THREADS =
            Setting.flag("volley.network.virtual-threads").withDefault("true");
    public static final Setting<Integer> MAX_WAITING =
            Setting.integer("volley.queue.max-waiting", 1).withDefault("100000");
    public static final Setting<Boolean> HOLD_JVM =
            Setting.flag("volley.queue.hold-jvm").withDefault("false");
    public static final Setting<Duration> TIMEOUT =
            Setting.duration("volley.timeout", MILLISECOND).withDefault("10s");
    public static final Setting<Duration> DEADLINE =
            Setting.duration("volley.deadline", MILLISECOND).withDefault("60s");
    public static final Setting<Boolean> STREAM_DEADLINE =
            Setting.flag("volley.stream.keep-deadline").withDefault("false");
    public static final Setting<Duration> CLOSE_GRACE =
            Setting.duration("volley.close.grace", Duration.ZERO).withDefault("10s");
    public static final Setting<Integer> MAX_RETRIES =
            Setting.integer("volley.retry.max", 0).withDefault("2");
    public static final Setting<Integer> RETRY_BUDGET =
            Setting.integer("volley.retry.budget-percent", 0).withDefault("20");
    public static final Setting<Integer> MAX_REDIRECTS =
            Setting.integer("volley.redirects.max", 0).withDefault("20");
    public static final Setting<Boolean> ALLOW_DOWNGRADE =
            Setting.flag("volley.redirects.allow-downgrade").withDefault("false");
    public static final Setting<Boolean> HEURISTIC =
            Setting.flag("volley.cache.heuristic").withDefault("true");
    public static final Setting<Double> RATE_LIMIT = Setting.of("volley.rate-limit", Rates::parse);
    public static final Setting<Boolean> BREAKER =
            Setting.flag("volley.breaker").withDefault("false");
    public static final Setting<Duration> HEDGE_AFTER = Setting.of(
            "volley.hedge.after", text -> Rates.isNone(text) ? Duration.ZERO : Quantities.duration(text, MILLISECOND));
    public static final Setting<Long> MAX_SIZE =
            Setting.size("volley.response.max-size").withDefault("64MiB");
    public static final Setting<Long> MAX_BUFFERED = Setting.size("volley.response.max-buffered");
    public static final Setting<Boolean> SHARED_MODE =
            Setting.of("volley.cache.mode", Keys::isShared).withDefault("private");
    public static final Setting<Boolean> PARTITION =
            Setting.flag("volley.cache.partition").withDefault("true");
    public static final Setting<Duration> STALE_IF_ERROR =
            Setting.duration("volley.cache.stale-if-error", Duration.ZERO).withDefault("0s");
    public static final Setting<Boolean> LEASE =
            Setting.flag("volley.cache.lease").withDefault("true");
    public static final Setting<Duration> LEASE_TERM =
            Setting.duration("volley.cache.lease-term", Duration.ofMillis(1)).withDefault("3s");
    public static final Setting<Lifetimes> LIFETIMES =
            Setting.of("volley.cache.lifetimes", Lifetimes::parse).asSecret();

    public static final List<Setting<?>> ALL = Stream.concat(
                    ConnectionKeys.ALL.stream(),
                    Stream.<Setting<?>>of(
                            STACK,
                            CACHE,
                            NETWORK,
                            DELIVERY,
                            JSON_PARSER,
                            PLUGINS_DIR,
                            THREADS,
                            PER_HOST,
                            VIRTUAL_THREADS,
                            MAX_WAITING,
                            HOLD_JVM,
                            TIMEOUT,
                            DEADLINE,
                            STREAM_DEADLINE,
                            CLOSE_GRACE,
                            MAX_RETRIES,
                            RETRY_BUDGET,
                            MAX_REDIRECTS,
                            ALLOW_DOWNGRADE,
                            CredentialHeaders.SETTING,
                            HEURISTIC,
                            RATE_LIMIT,
                            BREAKER,
                            HEDGE_AFTER,
                            MAX_SIZE,
                            MAX_BUFFERED,
                            SHARED_MODE,
                            PARTITION,
                            STALE_IF_ERROR,
                            LEASE,
                            LEASE_TERM,
                            LIFETIMES))
            .toList();

    /** These can differ by origin, as can all of {@link ConnectionKeys}. */
    static final List<Setting<?>> BY_ORIGIN = List.of(
            TIMEOUT, DEADLINE, MAX_RETRIES, RETRY_BUDGET, PER_HOST, PARTITION, RATE_LIMIT, BREAKER, HEDGE_AFTER);

    private Keys() {}

    private static Setting<String> providerName(String key) {
        return Setting.of(key, text -> {
            if (!ValueSyntax.bare(text).equals(text) || text.startsWith("$")) {
                throw new IllegalArgumentException("expected the name of a provider");
            }
            return text;
        });
    }

    private static boolean isShared(String text) {
        if (!text.equalsIgnoreCase("shared") && !text.equalsIgnoreCase("private")) {
            throw new IllegalArgumentException("expected private or shared");
        }
        return text.equalsIgnoreCase("shared");
    }

    private static Path directory(String text) {
        Path path = ValueSyntax.path(text);
        if (!Files.isDirectory(path)) {
            throw new IllegalArgumentException("expected a directory that exists");
        }
        return path;
    }
}
