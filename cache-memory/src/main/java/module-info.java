/** The cache named {@code memory}, which holds up to {@code volley.cache.memory.max-size} bytes on the heap. */
module dev.volley.cache.memory {
    requires static org.jspecify;
    requires com.github.benmanes.caffeine;
    requires dev.volley.api;

    provides dev.volley.spi.CacheProvider with
            dev.volley.cache.memory.MemoryCacheProvider;
}
