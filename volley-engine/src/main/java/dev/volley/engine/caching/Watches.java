package dev.volley.engine.caching;

import dev.volley.engine.support.Stamps;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;

/** Knows which resources are being fetched, so that a write can keep an older read's response out of the cache. */
final class Watches {
    /** Shared by the fetches of one resource that were sent since its last invalidation. */
    static final class Watch {
        private final String resource;
        private final ReentrantLock lock = new ReentrantLock();
        private volatile boolean outdated;
        private int fetches;

        private Watch(String resource) {
            this.resource = resource;
        }

        boolean isOutdated() {
            return outdated;
        }

        /** An invalidation either prevents the action, or waits for it and then removes what it stored. */
        void unlessOutdated(Runnable action) {
            lock.lock();
            try {
                if (!outdated) {
                    action.run();
                }
            } finally {
                lock.unlock();
            }
        }
    }

    private final Stamps stamps = new Stamps();
    private final Map<String, Watch> watches = new ConcurrentHashMap<>();

    /** Returns a number that changes when the resource, or another by chance, has been removed. */
    int stamp(String resource) {
        return stamps.of(resource);
    }

    void removed(String resource) {
        stamps.change(resource);
    }

    Watch open(String resource) {
        return watches.compute(resource, (key, known) -> {
            Watch watch = known == null || known.outdated ? new Watch(key) : known;
            watch.fetches++;
            return watch;
        });
    }

    void close(Watch watch) {
        watches.computeIfPresent(watch.resource, (key, known) -> known == watch && --watch.fetches == 0 ? null : known);
    }

    void outdate(String resource) {
        Watch watch = watches.get(resource);
        if (watch != null) {
            watch.unlessOutdated(() -> watch.outdated = true);
            watches.remove(resource, watch);
        }
    }

    void outdateAll() {
        watches.keySet().forEach(this::outdate);
    }
}
