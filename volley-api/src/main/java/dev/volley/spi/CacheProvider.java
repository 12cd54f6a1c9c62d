package dev.volley.spi;

/** The service that supplies a {@link Cache}. */
public interface CacheProvider extends Provider {
    /** Returns a new cache, which the queue closes. */
    Cache create(Settings settings);
}
