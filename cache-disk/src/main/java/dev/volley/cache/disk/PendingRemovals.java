package dev.volley.cache.disk;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The resources whose files are outdated but could not be deleted, as on a read-only disk, and must not be served. When
 * there are too many to list, all resources count as removed. Thread-safe.
 */
final class PendingRemovals {
    private static final int LIMIT = 4096;

    private final Set<String> resources = ConcurrentHashMap.newKeySet();
    private volatile boolean all;

    boolean covers(EntryName name) {
        return all || (!resources.isEmpty() && resources.contains(name.resource()));
    }

    boolean coversAll() {
        return all;
    }

    void add(EntryName name) {
        if (resources.size() < LIMIT) {
            resources.add(name.resource());
        } else {
            addAll();
        }
    }

    void addAll() {
        all = true;
    }

    void settle(EntryName name) {
        if (!resources.isEmpty()) {
            resources.remove(name.resource());
        }
    }

    void settleAll() {
        resources.clear();
        all = false;
    }
}
