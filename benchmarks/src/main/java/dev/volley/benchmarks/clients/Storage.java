package dev.volley.benchmarks.clients;

/** Where a client caches. */
public enum Storage {
    NONE,
    MEMORY,
    DISK
}
