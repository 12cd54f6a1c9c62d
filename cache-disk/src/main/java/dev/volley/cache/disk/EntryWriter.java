package dev.volley.cache.disk;

import dev.volley.cache.disk.SharedState.Usage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/**
 * Puts entries on the disk, on the caller's thread. A file is written without the lock, and renamed into place
 * under it, once it is known to fit and not to have been overtaken by a removal. Thread-safe.
 */
final class EntryWriter {
    /** A write is retried, because other writers may take the space that it has just freed. */
    private static final int MAX_ATTEMPTS = 64;

    /** What became of a write. */
    sealed interface Outcome {}

    /** The entry is on the disk, and is current for as long as its stamp is unchanged. */
    record Written(long stamp) implements Outcome {}

    enum Unwritten implements Outcome {
        /** A removal or another write came first, and stays in effect. */
        OVERTAKEN,
        /** The disk still holds what the write was to replace. */
        REFUSED
    }

    private record NeedsRoom(long bytes) implements Outcome {}

    /** Makes room, and returns whether no more than so many bytes are now in use. */
    interface Shrinker {
        boolean shrinkTo(long bytes) throws IOException;
    }

    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final Shrinker shrinker;
    private final Limits limits;
    private final Runnable nearlyFull;
    private volatile boolean prepared;

    EntryWriter(CacheFolder folder, StateKeeper keeper, Limits limits, Shrinker shrinker, Runnable nearlyFull) {
        this.folder = folder;
        this.keeper = keeper;
        this.limits = limits;
        this.shrinker = shrinker;
        this.nearlyFull = nearlyFull;
    }

    boolean hasWritten() {
        return prepared;
    }

    /** Writes the entry. Unless {@code mayReplace} is set, an existing entry is kept and this one is dropped. */
    Outcome write(EntryName name, EntryFile file, long sentNanos, boolean mayReplace) throws IOException {
        long folderCost = name.inVariantsFolder() ? CacheFolder.cost(CacheFolder.BLOCK) : 0;
        if (CacheFolder.cost(file.length()) + folderCost > limits.trimTarget()) {
            return Unwritten.REFUSED;
        }
        Path draft = folder.newDraft();
        Outcome outcome = Unwritten.REFUSED;
        try {
            createDraft(file, draft);
            for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
                outcome = keeper.change(state -> publish(state, name, draft, file.length(), sentNanos, mayReplace));
                if (!(outcome instanceof NeedsRoom room)) {
                    return outcome;
                }
                if (!shrinker.shrinkTo(limits.capacity() - room.bytes())) {
                    break;
                }
            }
            return Unwritten.REFUSED;
        } finally {
            if (!(outcome instanceof Written)) {
                Files.deleteIfExists(draft);
            }
        }
    }

    private void createDraft(EntryFile file, Path draft) throws IOException {
        if (!prepared) {
            prepare();
        }
        try {
            file.create(draft);
        } catch (NoSuchFileException e) {
            prepare();
            file.create(draft);
        }
        AccessTimes.touch(draft);
    }

    private void prepare() throws IOException {
        folder.create();
        folder.sweepDrafts();
        prepared = true;
    }

    private Outcome publish(
            SharedState state, EntryName name, Path draft, long length, long sentNanos, boolean mayReplace)
            throws IOException {
        if (isOvertaken(state, name, sentNanos)) {
            return Unwritten.OVERTAKEN;
        }
        long growth = folder.growth(name, length);
        boolean replacing = growth < CacheFolder.cost(length);
        if (replacing && !mayReplace) {
            return Unwritten.OVERTAKEN;
        }
        Usage usage = state.usage();
        if (!usage.isKnown() || usage.used() + growth > limits.capacity()) {
            return new NeedsRoom(growth);
        }
        // Charge before the write and refund after it, so that a crash leaves the count too high, never too low.
        state.charge(Math.max(0, growth));
        if (replacing) {
            state.markReplacing(name);
        }
        folder.publish(draft, name, replacing);
        state.markChanged(name);
        state.charge(Math.min(0, growth));
        if (usage.used() + growth > limits.trimThreshold()) {
            nearlyFull.run();
        }
        return new Written(state.stamp(name));
    }

    /**
     * Replaces the head of the file, if its body is this very one.
     *
     * @param expectedStamp if given, it writes only while the entry's stamp is still this
     */
    Outcome rewriteHead(EntryName name, EntryFile file, long sentNanos, @Nullable Long expectedStamp)
            throws IOException {
        BasicFileAttributes opened = folder.entryAttributes(name);
        if (opened == null || keeper.current(System.nanoTime()) == null) {
            return Unwritten.REFUSED;
        }
        try (FileCursor cursor = FileCursor.edit(folder.path(name))) {
            if (!file.seekHead(cursor)) {
                return Unwritten.REFUSED;
            }
            return keeper.change(state -> {
                if (isOvertaken(state, name, sentNanos)
                        || (expectedStamp != null && expectedStamp != state.stamp(name))) {
                    return Unwritten.OVERTAKEN;
                }
                BasicFileAttributes current = folder.entryAttributes(name);
                if (current == null || !isSameFile(opened, current)) {
                    return Unwritten.REFUSED;
                }
                long growth = CacheFolder.cost(file.length()) - CacheFolder.cost(current.size());
                Usage usage = state.usage();
                if (growth > 0 && (!usage.isKnown() || usage.used() + growth > limits.capacity())) {
                    return Unwritten.REFUSED;
                }
                state.charge(Math.max(0, growth));
                file.writeHead(cursor);
                state.markChanged(name);
                state.charge(Math.min(0, growth));
                return new Written(state.stamp(name));
            });
        }
    }

    private static boolean isSameFile(BasicFileAttributes before, BasicFileAttributes after) {
        return before.fileKey() != null
                ? before.fileKey().equals(after.fileKey())
                : before.lastModifiedTime().equals(after.lastModifiedTime());
    }

    private boolean isOvertaken(SharedState state, EntryName name, long sentNanos) throws IOException {
        if (state.removedSince(name, sentNanos)) {
            state.mendRemovals(name);
            return true;
        }
        if (keeper.lostTrackSince(sentNanos)) {
            // It may or may not have been overtaken, so neither it nor the entry it was to replace can be served.
            throw new StateKeeper.ReplacedException();
        }
        return false;
    }
}
