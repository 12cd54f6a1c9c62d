package dev.volley.cache.disk;

import dev.volley.cache.disk.SharedState.Usage;
import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Deletes the least recently used entries. One scan of the directory queues as many candidates as memory allows, oldest
 * first. Any entry that is written or used later is newer than all of them, so the queue stays valid until it is empty,
 * and the cost of one eviction does not grow with the cache. The scan also corrects the shared count of bytes.
 * Thread-safe.
 */
final class Evictor {
    private static final int DELETIONS_PER_LOCK = 8;
    private static final int MAX_FRUITLESS_SCANS = 3;

    private enum Step {
        DONE,
        DELETED,
        SKIPPED,
        NEEDS_SCAN
    }

    private record Candidate(EntryName name, long lastUse, boolean folder) {}

    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final AccessTimes accessTimes;
    private final long capacity;
    private final int maxCandidates;
    private final ReentrantLock lock = new ReentrantLock();
    private Queue<Candidate> candidates = new ArrayDeque<>();

    Evictor(CacheFolder folder, StateKeeper keeper, AccessTimes accessTimes, long capacity, int maxCandidates) {
        this.folder = folder;
        this.keeper = keeper;
        this.accessTimes = accessTimes;
        this.capacity = capacity;
        this.maxCandidates = maxCandidates;
    }

    /** Evicts until no more than so many bytes are used, and returns whether it got there. */
    boolean shrinkTo(long target) throws IOException {
        accessTimes.alignClocks();
        for (int scans = 0; scans <= MAX_FRUITLESS_SCANS; ) {
            // Taken for each step, so that a writer that needs a little room does not wait for a whole trim.
            lock.lock();
            try {
                switch (keeper.change(state -> evictSome(state, target))) {
                    case DONE -> {
                        return true;
                    }
                    case DELETED -> scans = 0;
                    case SKIPPED -> {}
                    case NEEDS_SCAN -> {
                        scans++;
                        scan();
                    }
                }
            } finally {
                lock.unlock();
            }
        }
        return false;
    }

    private Step evictSome(SharedState state, long target) throws IOException {
        Usage usage = state.usage();
        if (usage.isKnown() && usage.used() <= target) {
            return Step.DONE;
        }
        if (!usage.isKnown() || candidates.isEmpty()) {
            return Step.NEEDS_SCAN;
        }
        long freed = 0;
        try {
            for (int i = 0; i < DELETIONS_PER_LOCK && usage.used() - freed > target && !candidates.isEmpty(); i++) {
                freed += evict(state, candidates.remove());
            }
        } finally {
            state.charge(-freed);
        }
        return freed > 0 ? Step.DELETED : Step.SKIPPED;
    }

    private long evict(SharedState state, Candidate candidate) throws IOException {
        EntryName name = candidate.name();
        if (candidate.folder()) {
            return folder.delete(name);
        }
        BasicFileAttributes file = folder.entryAttributes(name);
        if (file == null || accessTimes.lastUse(name, file) > candidate.lastUse()) {
            return 0;
        }
        long freed = folder.delete(name, file);
        state.markChanged(name);
        return freed;
    }

    private void scan() throws IOException {
        candidates = new ArrayDeque<>();
        Usage before = keeper.change(SharedState::usage);
        Scan scan = new Scan();
        // Capped, or a folder that was once much larger than today's limit would leave no room at all.
        long slack = Math.min(folder.walk(scan), capacity / 4);
        long counted = scan.bytes + slack;
        keeper.change(state -> {
            state.setUsage(reconcile(before, counted, state.usage()));
            return true;
        });
        scan.keepOldest();
        candidates = new ArrayDeque<>(scan.found);
    }

    /**
     * Corrects the usage after a scan. The scan may have missed any change that was made while it ran, so it gives only
     * a range, and the shared count is clamped to that range.
     */
    private static Usage reconcile(Usage before, long counted, Usage after) {
        if (!before.isKnown()) {
            // Nothing is stored while the usage is unknown, so only another recount can have intervened.
            return after.isKnown() ? after : new Usage(counted, 0);
        }
        long added = after.added() - before.added();
        long removed = before.used() + added - after.used();
        if (!after.isKnown() || added < 0 || removed < 0) {
            return after;
        }
        return new Usage(Math.max(counted - removed, Math.min(counted + added, after.used())), after.added());
    }

    private final class Scan implements CacheFolder.Visitor {
        final List<Candidate> found = new ArrayList<>();
        long bytes;

        @Override
        public void entry(EntryName name, BasicFileAttributes file) {
            bytes += CacheFolder.cost(file.size());
            add(new Candidate(name, accessTimes.lastUse(name, file), false));
        }

        @Override
        public void variantsFolder(EntryName name, boolean empty) {
            bytes += CacheFolder.cost(CacheFolder.BLOCK);
            if (empty) {
                add(new Candidate(name, 0, true));
            }
        }

        private void add(Candidate candidate) {
            found.add(candidate);
            if (found.size() >= 2 * maxCandidates) {
                keepOldest();
            }
        }

        void keepOldest() {
            found.sort(Comparator.comparingLong(Candidate::lastUse));
            found.subList(Math.min(maxCandidates, found.size()), found.size()).clear();
        }
    }
}
