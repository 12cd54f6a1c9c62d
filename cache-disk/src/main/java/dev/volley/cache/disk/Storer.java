package dev.volley.cache.disk;

import dev.volley.cache.disk.EntryWriter.Outcome;
import dev.volley.cache.disk.EntryWriter.Unwritten;
import dev.volley.cache.disk.EntryWriter.Written;
import dev.volley.cache.disk.HotTier.Held;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cheapest way for an entry to reach its file, and then puts it in the hot tier. If it cannot be written,
 * the entry that it was to replace goes. Thread-safe.
 */
final class Storer {
    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final Limits limits;
    private final HotTier hot;
    private final Eraser eraser;
    private final EntryWriter writer;
    private final InPlaceWriter inPlace;
    private final FailureLog log;
    private final WriteBehind behind = new WriteBehind(this::writeNew);

    Storer(
            CacheFolder folder,
            StateKeeper keeper,
            Limits limits,
            HotTier hot,
            Eraser eraser,
            EntryWriter writer,
            InPlaceWriter inPlace,
            FailureLog log) {
        this.folder = folder;
        this.keeper = keeper;
        this.limits = limits;
        this.hot = hot;
        this.eraser = eraser;
        this.writer = writer;
        this.inPlace = inPlace;
        this.log = log;
    }

    WriteBehind behind() {
        return behind;
    }

    /** Only an entry that comes near the limit is encoded to find out. */
    boolean fits(CacheKey key, CacheEntry entry) {
        return 2 * CacheFolder.cost(entry.weight()) <= limits.trimTarget()
                || CacheFolder.cost(new EntryFile(EntryName.keyText(key), entry).length()) <= limits.trimTarget();
    }

    /** Returns false if the entry was left to be written {@link #behind}. */
    boolean store(CacheKey key, CacheEntry entry, long sentNanos, boolean bodyIsStored) {
        behind.await(key);
        EntryName name = EntryName.of(key);
        if (eraser.hides(name)) {
            eraser.settle(name);
            return true;
        }
        EntryFile file = new EntryFile(EntryName.keyText(key), entry);
        Newcomer newcomer = bodyIsStored ? null : asNewcomer(key, name, entry, file, sentNanos);
        if (newcomer == null) {
            Outcome outcome = bodyIsStored ? rewriteHead(name, file, sentNanos, null) : Unwritten.REFUSED;
            settle(key, name, entry, outcome == Unwritten.REFUSED ? write(name, file, sentNanos, true) : outcome);
            return true;
        }
        boolean written = behind.writeOrLeave(newcomer);
        if (written) {
            Recency.touch(folder.path(name));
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

    private @Nullable Newcomer asNewcomer(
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
        Held held = new Held(key, name, state.stamp(name), entry, now);
        return state.removedSince(name, sentNanos)
                        || keeper.lostTrackSince(sentNanos)
                        || folder.path(name).toFile().exists()
                ? null
                : new Newcomer(held, file, sentNanos);
    }

    private void writeNew(List<Newcomer> batch) {
        Map<Newcomer, Long> stamps = inPlace.write(batch);
        for (Newcomer each : batch) {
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
            hot.offer(new Held(key, name, written.stamp(), entry, System.nanoTime()));
        } else if (outcome == Unwritten.REFUSED) {
            eraser.removeEntry(name, hot.get(key) != null);
        }
    }
}
