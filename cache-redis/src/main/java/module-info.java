/** The cache named {@code redis}, which is available once {@code volley.cache.redis.url} is set. */
module dev.volley.cache.redis {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive lettuce.core;
    requires io.netty.common;
    requires io.netty.handler;
    requires io.netty.resolver;
    requires io.netty.transport;
    // Lettuce is an automatic module, so it cannot ask for these itself.
    requires io.netty.resolver.dns;
    requires org.slf4j;

    exports dev.volley.cache.redis;

    provides dev.volley.spi.CacheProvider with
            dev.volley.cache.redis.RedisCacheProvider;
}
