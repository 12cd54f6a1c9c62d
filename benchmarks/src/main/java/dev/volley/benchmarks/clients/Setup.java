package dev.volley.benchmarks.clients;

import java.nio.file.Path;
import java.time.Duration;

/**
 * What a workload asks of a client.
 *
 * @param folder for a disk cache
 * @param large whether the data exceeds Volley's default size of a cache, which is then raised to the peers'
 * @param async whether requests come through {@link Client#submit}
 * @param connections the size of the pool
 * @param http2 whether the origin speaks HTTP/2 over TLS
 */
public record Setup(Storage storage, Path folder, boolean large, boolean async, int connections, boolean http2) {
    /** The size of a pool, unless the workload has more callers. */
    public static final int CONNECTIONS = 128;

    static final int CACHE_ENTRIES = 1_000_000;
    static final long CACHE_BYTES = 1L << 30;
    static final Duration TIMEOUT = Duration.ofSeconds(10);
}
