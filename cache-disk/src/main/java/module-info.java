/** A bounded, checksummed cache in a directory that several processes can share. */
module dev.volley.cache.disk {
    requires static org.jspecify;
    requires transitive dev.volley.api;

    exports dev.volley.cache.disk;

    provides dev.volley.spi.CacheProvider with
            dev.volley.cache.disk.internal.DiskCacheProvider;
}
