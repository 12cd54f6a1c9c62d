package dev.volley.benchmarks;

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
    NO_CACHE_1(Kind.FETCHES, Storage.NONE, 2_000, 1),
    NO_CACHE_16(Kind.FETCHES, Storage.NONE, 2_000, 16),
    ASYNC_NO_CACHE(Kind.FETCHES, Storage.NONE, 2_000, 64),
    ASYNC_HITS(Kind.HITS, Storage.DISK, 2_000, 64),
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

    boolean isAsync() {
        return this == ASYNC_NO_CACHE || this == ASYNC_HITS;
    }

    Setup setup(Path folder) {
        return new Setup(storage, folder, storage != Storage.NONE && urls > DEFAULT_ROOM, isAsync());
    }
}
