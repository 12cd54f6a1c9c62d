package dev.volley.benchmarks;

import static dev.volley.benchmarks.clients.Contestant.APACHE;
import static dev.volley.benchmarks.clients.Contestant.JDK;
import static dev.volley.benchmarks.clients.Contestant.METHANOL;
import static dev.volley.benchmarks.clients.Contestant.OKHTTP;
import static dev.volley.benchmarks.clients.Contestant.VOLLEY;

import dev.volley.benchmarks.clients.Contestant;
import dev.volley.benchmarks.clients.Storage;
import java.util.EnumSet;
import java.util.Set;

/** A table of the report: a workload, who runs it, and the ratio to reach. */
enum Row {
    DISK_HITS(Workload.DISK_HITS, 10, "Disk cache hits: 2,000 URLs, 2 callers"),
    DISK_LARGE(Workload.DISK_LARGE, 1.5, "Disk cache hits beyond the hot tier: 40,000 URLs, 2 callers"),
    MEMORY_HITS(Workload.MEMORY_HITS, 5, "Memory cache hits: 2,000 URLs, 2 callers"),
    STORE(Workload.STORE, 1.2, "Every URL new and stored on the disk, 16 callers"),
    REVALIDATE(Workload.REVALIDATE, 1, "Every answer a 304: 2,000 URLs on the disk, 16 callers"),
    EARLY_STORE(Workload.EARLY_STORE, 1.2, "Every URL new and stored, from second 5 to 10 of a new JVM"),
    EARLY_REVALIDATE(Workload.EARLY_REVALIDATE, 1, "Every answer a 304, from second 5 to 10 of a new JVM"),
    NO_CACHE_1(Workload.NO_CACHE_1, 1, "No cache, 1 caller"),
    NO_CACHE_16(Workload.NO_CACHE_16, 1, "No cache, 16 callers"),
    STACKS_1(Workload.NO_CACHE_1, 0.9, "Each stack against its client used bare, 1 caller"),
    STACKS_16(Workload.NO_CACHE_16, 0.9, "Each stack against its client used bare, 16 callers"),
    ASYNC_NO_CACHE(Workload.ASYNC_NO_CACHE, 1, "Asynchronous, 64 outstanding, no cache"),
    ASYNC_HITS(Workload.ASYNC_HITS, 1, "Asynchronous, 64 outstanding, disk cache hits on 2,000 URLs"),
    LARGE_BUFFERED(Workload.LARGE_BUFFERED, 1.5, "Bodies of 1 MiB read into an array, 8 callers"),
    LARGE_STREAMED(Workload.LARGE_STREAMED, 1, "Bodies of 1 MiB read as they arrive, 8 callers"),
    GZIP(Workload.GZIP, 1, "Bodies of 64 KiB in gzip, 8 callers"),
    IN_FLIGHT(Workload.IN_FLIGHT, 1, "4,000 requests in flight for 100 ms each"),
    HTTP2(Workload.HTTP2, 1, "HTTP/2 over TLS, 64 outstanding"),
    HTTP2_STACKS(Workload.HTTP2, 0.9, "Each stack against its client used bare, HTTP/2 over TLS, 64 outstanding"),
    ADAPTERS_1(Workload.NO_CACHE_1, 0.9, "Each adapter against its host used bare, no cache, 1 caller"),
    ADAPTERS_16(Workload.NO_CACHE_16, 0.9, "Each adapter against its host used bare, no cache, 16 callers"),
    ADAPTERS_HITS(Workload.CACHEABLE, 1, "Each adapter with the memory cache against its host used bare, 1 caller"),
    SCALE_DISK(Workload.SCALE_DISK, 0, "Cost of a hit as the disk cache grows, 2 callers"),
    SCALE_MEMORY(Workload.SCALE_MEMORY, 0, "Cost of a hit as the memory cache grows, 2 callers"),
    SCALE_WAITING(Workload.SCALE_WAITING, 0, "Cost of a request as more are waiting"),
    STARTUP(Workload.STARTUP, 0, "From JVM start to the first response, no cache"),
    STARTUP_DISK(Workload.STARTUP_DISK, 0, "From JVM start to the first response, empty disk cache"),
    FIRST_HIT(Workload.FIRST_HIT, 0, "From JVM start to the first hit among 100,000 entries on the disk");

    final Workload workload;

    /** The least ratio of our rate to the best peer's, in the rows that compare rates. */
    final double target;

    final String title;

    Row(Workload workload, double target, String title) {
        this.workload = workload;
        this.target = target;
        this.title = title;
    }

    /** Returns whether one of ours is measured against this peer. */
    boolean compares(Contestant ours, Contestant peer) {
        return comparesAdapters() ? peer == ours.host() : !comparesStacks() || peer.base() == ours.base();
    }

    private boolean comparesAdapters() {
        return this == ADAPTERS_1 || this == ADAPTERS_16 || this == ADAPTERS_HITS;
    }

    private boolean comparesStacks() {
        return this == STACKS_1 || this == STACKS_16 || this == HTTP2_STACKS;
    }

    /** Returns who runs: the usual contestants if none is named, and otherwise those named that are able to. */
    Set<Contestant> contestants(Set<Contestant> named) {
        EnumSet<Contestant> chosen = EnumSet.allOf(Contestant.class);
        chosen.removeIf(each -> !isAble(each) || !(named.isEmpty() ? isUsual(each) : named.contains(each)));
        return chosen;
    }

    private boolean isAble(Contestant contestant) {
        if (comparesAdapters() || contestant.isOnlyForAdapters()) {
            return comparesAdapters() && (contestant.isOnlyForAdapters() || contestant == Contestant.JDK);
        }
        if (workload == Workload.HTTP2) {
            return switch (contestant) {
                case VOLLEY_OKHTTP, VOLLEY_JDK, OKHTTP, JDK -> true;
                case VERTX, JETTY -> !comparesStacks();
                default -> false;
            };
        }
        if (contestant.isOurs() || contestant == Contestant.BASELINE) {
            return true;
        }
        if (workload.kind == Workload.Kind.GROWTH || workload.kind == Workload.Kind.BACKLOG) {
            return false;
        }
        if (workload == Workload.GZIP) {
            return contestant == Contestant.APACHE || contestant == Contestant.OKHTTP;
        }
        boolean uncached = workload.storage == Storage.NONE;
        return switch (contestant) {
            // Apache's index does not outlive its JVM.
            case APACHE -> this != FIRST_HIT;
            case OKHTTP -> workload.storage != Storage.MEMORY;
            case METHANOL -> !comparesStacks();
            case VERTX, JETTY -> uncached && !comparesStacks();
            case JDK -> uncached;
            default -> uncached && !workload.isAsync();
        };
    }

    private boolean isUsual(Contestant contestant) {
        if (contestant.isOurs()) {
            return contestant == VOLLEY || comparesStacks() || comparesAdapters() || this == STARTUP || this == HTTP2;
        }
        // Without a cache, Methanol only adds its own work to that of the JDK's client.
        if (contestant == Contestant.METHANOL && workload.kind == Workload.Kind.FETCHES) {
            return false;
        }
        // Each contestant keeps 4,000 connections open, and the origin has file descriptors for only a few of them.
        if (this == IN_FLIGHT && (contestant == Contestant.OKHTTP || contestant == Contestant.JDK)) {
            return false;
        }
        // A peer takes about a minute to store that many entries.
        return this != FIRST_HIT && contestant != Contestant.BASELINE;
    }
}
