package dev.volley.cache.disk;

import dev.volley.cache.disk.EntryWriter.Outcome;
import dev.volley.cache.disk.EntryWriter.Unwritten;
import dev.volley.cache.disk.EntryWriter.Written;
import dev.volley.cache.disk.HotTier.HotEntry;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Routes each entry to the cheapest way of writing it: a rewrite of its head, write-behind, or a temporary file that is
 * renamed. A written entry is offered to the hot tier. If the write fails, the entry that it was to replace is removed.
 * Thread-safe.
 */
final class WriteRouter {
    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final Limits limits;
    private final HotTier hot;
    private final EntryRemover remover;
    private final EntryWriter writer;
    private final InPlaceWriter inPlace;
    private final FailureLog log;
    private final WriteBehind behind = new WriteBehind(this::writeNew);

    WriteRouter(
            CacheFolder folder,
            StateKeeper keeper,
            Limits limits,
            HotTier hot,
            EntryRemover remover,
            EntryWriter writer,
            InPlaceWriter inPlace,
            FailureLog log) {
        this.folder = folder;
        this.keeper = keeper;
        this.limits = limits;
        this.hot = hot;
        this.remover = remover;
        this.writer = writer;
        this.inPlace = inPlace;
        this.log = log;
    }

    WriteBehind behind() {
        return behind;
    }

    /** Returns whether the entry is small enough to store. Only one that is near the limit is encoded to find out. */
    boolean fits(CacheKey key, CacheEntry entry) {
        return 2 * CacheFolder.cost(entry.weight()) <= limits.trimTarget()
                || CacheFolder.cost(new EntryFile(EntryName.keyText(key), entry).length()) <= limits.trimTarget();
    }

    /** Stores the entry. Returns false if it was queued for {@linkplain #behind write-behind}. */
    boolean store(CacheKey key, CacheEntry entry, long sentNanos, boolean bodyIsStored) {
        behind.await(key);
        EntryName name = EntryName.of(key);
        if (remover.hides(name)) {
            remover.settle(name);
            return true;
        }
        EntryFile file = new EntryFile(EntryName.keyText(key), entry);
        NewEntry newEntry = bodyIsStored ? null : asNewEntry(key, name, entry, file, sentNanos);
        if (newEntry == null) {
            Outcome outcome = bodyIsStored ? rewriteHead(name, file, sentNanos, null) : Unwritten.REFUSED;
            settle(key, name, entry, outcome == Unwritten.REFUSED ? write(name, file, sentNanos, true) : outcome);
            return true;
        }
        boolean written = behind.writeOrLeave(newEntry);
        if (written) {
            AccessTimes.touch(folder.path(name));
        }
        return written;
    }

    Outcome rewriteHead(EntryName name, EntryFile file, long sentNanos, @Nullable Long expectedStamp) {
        try {
            return writer.rewriteHead(name, file, sentNanos, expectedStamp);
        } catch (IOException e) {
            return Unwritten.REFUSED;
        }
    }

    private @Nullable NewEntry asNewEntry(
            CacheKey key, EntryName name, CacheEntry entry, EntryFile file, long sentNanos) {
        long now = System.nanoTime();
        SharedState state = keeper.current(now);
        if (state == null
                || !writer.hasWritten()
                || name.inVariantsFolder()
                || !limits.isSmall(file.length())
                || hot.get(key) != null) {
            return null;
        }
        HotEntry held = new HotEntry(key, name, state.stamp(name), entry, now);
        return state.removedSince(name, sentNanos)
                        || keeper.lostTrackSince(sentNanos)
                        || folder.path(name).toFile().exists()
                ? null
                : new NewEntry(held, file, sentNanos);
    }

    private void writeNew(List<NewEntry> batch) {
        Map<NewEntry, Long> stamps = inPlace.write(batch);
        for (NewEntry each : batch) {
            Long stamp = stamps.get(each);
            settle(
                    each.key(),
                    each.name(),
                    each.held().saved,
                    stamp != null ? new Written(stamp) : write(each.name(), each.file(), each.sentNanos(), false));
        }
    }

    private Outcome write(EntryName name, EntryFile file, long sentNanos, boolean mayReplace) {
        try {
            return writer.write(name, file, sentNanos, mayReplace);
        } catch (IOException e) {
            log.failed(e);
            return Unwritten.REFUSED;
        }
    }

    private void settle(CacheKey key, EntryName name, CacheEntry entry, Outcome outcome) {
        if (outcome instanceof Written written) {
            hot.offer(new HotEntry(key, name, written.stamp(), entry, System.nanoTime()));
        } else if (outcome == Unwritten.REFUSED) {
            remover.removeEntry(name, hot.get(key) != null);
        }
    }
}
