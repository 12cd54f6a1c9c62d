/** The cache named {@code redis}, which is available once {@code volley.cache.redis.url} is set. */
module dev.volley.cache.redis {
    requires static org.jspecify;
    requires dev.volley.api;
    requires redis.clients.jedis;
    // Jedis is an automatic module, so it cannot ask for these itself.
    requires org.apache.commons.pool2;
    requires org.slf4j;

    provides dev.volley.spi.CacheProvider with
            dev.volley.cache.redis.RedisCacheProvider;
}
