package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Client;
import dev.volley.benchmarks.clients.Contestant;
import dev.volley.benchmarks.clients.Setup;
import dev.volley.benchmarks.clients.Storage;
import java.nio.file.Path;

/** What one contestant is made to do. */
enum Workload {
    DISK_HITS(Kind.HITS, Storage.DISK, 2_000, 2),
    DISK_LARGE(Kind.HITS, Storage.DISK, 40_000, 2),
    MEMORY_HITS(Kind.HITS, Storage.MEMORY, 2_000, 2),
    STORE(Kind.STORES, Storage.DISK, 0, 16),
    REVALIDATE(Kind.REVALIDATIONS, Storage.DISK, 2_000, 16),
    EARLY_STORE(Kind.STORES, Storage.DISK, 0, 16),
    EARLY_REVALIDATE(Kind.REVALIDATIONS, Storage.DISK, 2_000, 16),
    NO_CACHE_1(Kind.FETCHES, Storage.NONE, 2_000, 1),
    NO_CACHE_16(Kind.FETCHES, Storage.NONE, 2_000, 16),
    ASYNC_NO_CACHE(Kind.FETCHES, Storage.NONE, 2_000, 64),
    ASYNC_HITS(Kind.HITS, Storage.DISK, 2_000, 64),
    LARGE_BUFFERED(Kind.FETCHES, Storage.NONE, 2_000, 8),
    LARGE_STREAMED(Kind.FETCHES, Storage.NONE, 2_000, 8),
    GZIP(Kind.FETCHES, Storage.NONE, 2_000, 8),
    IN_FLIGHT(Kind.FETCHES, Storage.NONE, 8_000, 4_000),
    HTTP2(Kind.FETCHES, Storage.NONE, 2_000, 64),
    CACHEABLE(Kind.HITS, Storage.MEMORY, 2_000, 1),
    SCALE_DISK(Kind.GROWTH, Storage.DISK, 100_000, 2),
    SCALE_MEMORY(Kind.GROWTH, Storage.MEMORY, 100_000, 2),
    SCALE_WAITING(Kind.BACKLOG, Storage.NONE, 100_000, 1),
    STARTUP(Kind.FIRST_RESPONSE, Storage.NONE, 0, 1),
    STARTUP_DISK(Kind.FIRST_RESPONSE, Storage.DISK, 0, 1),
    FIRST_HIT(Kind.FIRST_RESPONSE, Storage.DISK, 100_000, 1);

    enum Kind {
        HITS("fresh"),
        STORES("fresh"),
        REVALIDATIONS("stale"),
        FETCHES("plain"),
        GROWTH("fresh"),
        BACKLOG("plain"),
        FIRST_RESPONSE("fresh");

        /** The location in nginx.conf, which decides the answers' Cache-Control. */
        final String location;

        Kind(String location) {
            this.location = location;
        }
    }

    /** What fits Volley's disk cache at its default size, where an entry takes two blocks, with room to spare. */
    static final int DEFAULT_ROOM = 20_000;

    final Kind kind;
    final Storage storage;
    final int urls;

    /** Blocking threads, or requests outstanding. */
    final int callers;

    Workload(Kind kind, Storage storage, int urls, int callers) {
        this.kind = kind;
        this.storage = storage;
        this.urls = urls;
        this.callers = callers;
    }

    /** Returns what the origin is to count. A host without an adapter has no cache, and fetches what others hit. */
    Kind kindFor(Contestant contestant) {
        return this == CACHEABLE && !contestant.isOurs() ? Kind.FETCHES : kind;
    }

    boolean isAsync() {
        return this == ASYNC_NO_CACHE || this == ASYNC_HITS || this == IN_FLIGHT || this == HTTP2;
    }

    /** Returns whether a new JVM is measured soon after its start, and not once its rate is steady. */
    boolean isEarly() {
        return this == EARLY_STORE || this == EARLY_REVALIDATE;
    }

    String location() {
        return switch (this) {
            case LARGE_BUFFERED, LARGE_STREAMED -> "large";
            case GZIP -> "gzip";
            case IN_FLIGHT -> "slow";
            default -> kind.location;
        };
    }

    int bodyBytes() {
        return switch (this) {
            case LARGE_BUFFERED, LARGE_STREAMED -> 1 << 20;
            case GZIP -> 64 << 10;
            default -> Client.BODY_BYTES;
        };
    }

    Setup setup(Path folder) {
        boolean large = this == EARLY_STORE || (storage != Storage.NONE && urls > DEFAULT_ROOM);
        return new Setup(storage, folder, large, isAsync(), Math.max(Setup.CONNECTIONS, callers), this == HTTP2);
    }
}
