package dev.volley.benchmarks.clients;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.apache.hc.client5.http.impl.async.HttpAsyncClientBuilder;
import org.apache.hc.client5.http.impl.cache.CacheConfig;
import org.apache.hc.client5.http.impl.cache.CachingHttpAsyncClientBuilder;
import org.apache.hc.client5.http.impl.cache.CachingHttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;

/** Apache's private cache. With a folder it keeps bodies in files, and headers and the index on the heap. */
final class ApacheCaches {
    private ApacheCaches() {}

    static HttpClientBuilder blocking(Setup setup) {
        CachingHttpClientBuilder builder = CachingHttpClientBuilder.create().setCacheConfig(config());
        return setup.storage() == Storage.DISK
                ? builder.setCacheDir(folder(setup)).setDeleteCache(false)
                : builder;
    }

    static HttpAsyncClientBuilder async(Setup setup) {
        CachingHttpAsyncClientBuilder builder =
                CachingHttpAsyncClientBuilder.create().setCacheConfig(config());
        return setup.storage() == Storage.DISK
                ? builder.setCacheDir(folder(setup)).setDeleteCache(false)
                : builder;
    }

    private static CacheConfig config() {
        return CacheConfig.custom()
                .setSharedCache(false)
                .setMaxCacheEntries(Setup.CACHE_ENTRIES)
                .build();
    }

    private static File folder(Setup setup) {
        try {
            return Files.createDirectories(setup.folder()).toFile();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
