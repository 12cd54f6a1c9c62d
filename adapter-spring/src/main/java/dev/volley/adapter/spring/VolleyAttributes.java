package dev.volley.adapter.spring;

import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The request attributes that set the queue's options for one call. Give them to {@code RestClient}'s {@code
 * attribute}, to a {@code @RequestAttribute} parameter, or to {@code getAttributes()} in an interceptor. Each value may
 * also be text, so the calling code needs no import from this library. A bad value is an {@link
 * IllegalArgumentException}.
 */
public final class VolleyAttributes {
    /** A {@link Priority}, or its name in either case. */
    public static final String PRIORITY = "volley.priority";

    /** Any object, by which {@link dev.volley.RequestQueue#cancelAll(Object)} finds the call. */
    public static final String TAG = "volley.tag";

    /** A {@code Boolean}. With false, the call is not answered from the cache, stored or merged. */
    public static final String CACHE = "volley.cache";

    /** A {@link Duration}, or text such as {@code 5m}: how long the response is fresh, whatever its origin says. */
    public static final String CACHE_FRESH = "volley.cache.fresh";

    /** A time as for {@link #CACHE_FRESH}: how much longer it is used while it is refreshed or its origin fails. */
    public static final String CACHE_STALE = "volley.cache.stale";

    private static final String URI_TEMPLATE = "org.springframework.web.client.RestClient.uriTemplate";
    private static final Pattern ORIGIN_OR_QUERY = Pattern.compile("^[^/?#]*//[^/?#]*|[?#].*", Pattern.DOTALL);

    private VolleyAttributes() {}

    static void apply(Map<String, Object> attributes, Request<?> request) {
        attributes.forEach((name, value) -> {
            if (value != null) {
                apply(name, value, request);
            }
        });
        Object fresh = attributes.get(CACHE_FRESH);
        Object stale = attributes.get(CACHE_STALE);
        if (fresh != null || stale != null) {
            request.setCacheLifetime(time(CACHE_FRESH, fresh), time(CACHE_STALE, stale));
        }
    }

    private static void apply(String name, Object value, Request<?> request) {
        switch (name) {
            case PRIORITY -> request.setPriority(priority(value));
            case TAG -> request.setTag(value);
            case CACHE -> request.setShouldCache(read(Setting.flag(CACHE), value));
            case URI_TEMPLATE ->
                request.setUriTemplate(ORIGIN_OR_QUERY.matcher(value.toString()).replaceAll(""));
            default -> {}
        }
    }

    private static Priority priority(Object value) {
        try {
            return Priority.valueOf(value.toString().strip().toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "The request attribute " + PRIORITY + " must be low, normal, high or immediate", e);
        }
    }

    private static Duration time(String name, @Nullable Object value) {
        if (value == null) {
            return Duration.ZERO;
        }
        return value instanceof Duration time ? time : read(Setting.duration(name, Duration.ZERO), value);
    }

    /** Reads the value as the queue reads its settings. */
    private static <T> T read(Setting<T> setting, Object value) {
        try {
            return Settings.defaults()
                    .with(Map.of(setting.key(), value.toString()), "a request attribute")
                    .get(setting);
        } catch (IllegalStateException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
