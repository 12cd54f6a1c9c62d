package dev.volley.cache.disk;

import dev.volley.cache.disk.EntryWriter.Outcome;
import dev.volley.cache.disk.EntryWriter.Unwritten;
import dev.volley.cache.disk.EntryWriter.Written;
import dev.volley.cache.disk.HotTier.HotEntry;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A cache in a directory, which any number of instances and processes on one machine may share. It is bounded in
 * bytes on the disk, and evicts the least recently used entries.
 *
 * <p>Thread-safe, also for interrupted and virtual threads. No method throws because of the disk: a damaged file is
 * a miss, and a write that fails is dropped, with one warning in the log. Whoever makes it closes it, after which
 * it holds nothing and changes nothing.
 */
public final class DiskBasedCache implements Cache {
    // The directory is the source of truth. It has one checksummed file for each entry, and no index. Each entry also
    // has a stamp, a version number in the shared state, and a copy in the hot tier is valid only while that stamp is
    // unchanged. Readers read the stamp before the file, and writers change it after the file, so an outdated copy
    // never carries the current stamp.

    /** How far an entry's times on the disk may lag behind those in memory. */
    private static final long MAX_LAG_MILLIS = 1000;

    private final Limits limits;
    private final CacheFolder folder;
    private final FailureLog log;
    private final StateKeeper keeper;
    private final AccessTimes accessTimes;
    private final HotTier hot;
    private final Evictor evictor;
    private final EntryRemover remover;
    private final EntryReader reader;
    private final EntryWriter writer;
    private final WriteRouter router;
    private final WriteBehind behind;
    private final Housekeeper housekeeper;
    private volatile boolean nearlyFull;
    private volatile boolean closed;

    /**
     * Makes a cache. It does not touch the disk until it is used.
     *
     * @param directory created when first needed; other files in it are left alone
     * @param maxSize the most bytes that it may take on the disk
     * @throws IllegalArgumentException if the size is not positive, or the path is not of the default file system
     */
    public DiskBasedCache(Path directory, long maxSize) {
        this(directory, new Limits(maxSize, Runtime.getRuntime().maxMemory()));
    }

    DiskBasedCache(Path directory, Limits limits) {
        if (limits.maxSize() <= 0) {
            throw new IllegalArgumentException("The cache's size must be positive: " + limits.maxSize());
        }
        if (!directory.getFileSystem().equals(FileSystems.getDefault())) {
            throw new IllegalArgumentException("The cache's directory must be in the default file system");
        }
        this.limits = limits;
        folder = new CacheFolder(directory);
        log = new FailureLog(folder.root());
        keeper = new StateKeeper(folder, limits.stateSize());
        accessTimes = new AccessTimes(folder, limits.names());
        hot = new HotTier(accessTimes, limits.hotBytes());
        evictor = new Evictor(folder, keeper, accessTimes, limits.capacity(), limits.names());
        remover = new EntryRemover(folder, keeper, log);
        reader = new EntryReader(folder, keeper, log);
        writer = new EntryWriter(folder, keeper, limits, this::shrinkTo, this::trimSoon);
        InPlaceWriter inPlace = new InPlaceWriter(folder, keeper, limits, this::trimSoon);
        router = new WriteRouter(folder, keeper, limits, hot, remover, writer, inPlace, log);
        behind = router.behind();
        housekeeper = new Housekeeper(this::save, this::trim);
    }

    @Override
    public @Nullable CacheEntry get(CacheKey key) {
        long now = System.nanoTime();
        SharedState state = keeper.current(now);
        HotEntry held = hot.get(key);
        if (held != null && isCurrent(held, state)) {
            held.usedNanos = now;
        } else {
            NewEntry waiting = behind.find(key);
            if (waiting != null && isCurrent(waiting.held(), state)) {
                return waiting.held().latest;
            }
            behind.await(key);
            held = load(key, held, state, now);
            if (held == null) {
                return null;
            }
            if (accessTimes.note(held.name, now)) {
                housekeeper.saveSoon();
            }
        }
        housekeeper.saveLater();
        return held.latest;
    }

    private boolean isCurrent(HotEntry held, @Nullable SharedState state) {
        return state != null && held.stamp == state.stamp(held.name) && !remover.hides(held.name);
    }

    /** Reads the entry from its file, in place of an outdated copy. */
    private @Nullable HotEntry load(CacheKey key, @Nullable HotEntry outdated, @Nullable SharedState state, long now) {
        HotEntry held = null;
        if (state != null || folderExists()) {
            EntryName name = outdated != null ? outdated.name : EntryName.of(key);
            long stamp = state == null ? 0 : state.stamp(name);
            CacheEntry entry = remover.hides(name) ? null : reader.read(key, name, state, stamp);
            if (entry != null && outdated != null && isSame(outdated.saved, entry)) {
                // The stamp changed because of another entry in the same slot, so keep the deferred update.
                held = new HotEntry(key, name, stamp, outdated.saved, now);
                held.latest = outdated.latest;
            } else if (entry != null) {
                held = new HotEntry(key, name, stamp, entry, now);
            }
        }
        if (held != null && state != null) {
            hot.offer(held);
            return held;
        }
        if (outdated != null) {
            hot.remove(outdated);
        }
        if (held != null) {
            reader.restoreState();
        }
        return held;
    }

    private boolean folderExists() {
        return !closed && reader.folderExists();
    }

    @Override
    public void put(CacheKey key, CacheEntry entry, long sentNanos) {
        store(key, entry, sentNanos, false);
    }

    @Override
    public void update(CacheKey key, CacheEntry entry, long sentNanos) {
        if (!defer(key, entry, sentNanos)) {
            store(key, entry, sentNanos, true);
        }
    }

    /** Defers an update that only advances the entry's times a little, so that a series of them costs one write. */
    private boolean defer(CacheKey key, CacheEntry entry, long sentNanos) {
        SharedState state = keeper.current(System.nanoTime());
        HotEntry held = hot.get(key);
        if (held == null || state == null || !isCurrent(held, state) || state.removedSince(held.name, sentNanos)) {
            return false;
        }
        long lag = entry.responseTimeMillis() - held.saved.responseTimeMillis();
        if (lag < 0 || lag >= MAX_LAG_MILLIS || !differsOnlyInTimes(held.saved, entry)) {
            return false;
        }
        held.latest = withBody(entry, held.saved.body());
        housekeeper.saveLater();
        return hot.get(key) == held;
    }

    private void store(CacheKey key, CacheEntry entry, long sentNanos, boolean bodyIsStored) {
        if (!closed && !router.store(key, entry, sentNanos, bodyIsStored)) {
            housekeeper.saveLater();
        }
    }

    @Override
    public boolean fits(CacheKey key, CacheEntry entry) {
        return router.fits(key, entry);
    }

    @Override
    public void removeResource(CacheKey key) {
        if (!closed) {
            remover.removeResource(EntryName.of(key));
        }
    }

    @Override
    public boolean wasRemovedSince(CacheKey key, long sentNanos) {
        SharedState state = keeper.current(System.nanoTime());
        return state != null && state.removedSince(EntryName.of(key), sentNanos);
    }

    @Override
    public void clear() {
        if (!closed) {
            remover.clear();
            hot.clear();
        }
    }

    @Override
    public void forEach(Consumer<CacheEntry> action) {
        if (!folderExists()) {
            return;
        }
        behind.flush();
        saveUpdates();
        try {
            folder.walk((name, file) -> {
                CacheEntry entry = remover.hides(name) ? null : reader.readListed(name);
                if (entry != null) {
                    action.accept(entry);
                }
            });
        } catch (IOException e) {
            log.failed(e);
        }
    }

    @Override
    public void flush() {
        if (!closed) {
            save();
            trim();
        }
    }

    @Override
    public void close() {
        behind.close();
        housekeeper.close();
        flush();
        closed = true;
        try {
            keeper.close();
        } catch (IOException e) {
            log.failed(e);
        }
        hot.clear();
    }

    private void save() {
        behind.flush();
        saveUpdates();
        hot.noteUses();
        accessTimes.save();
        try {
            if (writer.hasWritten()) {
                folder.sweepDrafts();
            }
        } catch (IOException e) {
            log.failed(e);
        }
    }

    private void saveUpdates() {
        for (HotEntry found : hot.all()) {
            if (found.isUnsaved()) {
                SharedState state = keeper.current(System.nanoTime());
                HotEntry held = isCurrent(found, state) ? found : load(found.key, found, state, found.usedNanos);
                if (held != null && held.isUnsaved()) {
                    saveUpdate(held);
                }
            }
        }
    }

    private void saveUpdate(HotEntry held) {
        CacheEntry latest = held.latest;
        EntryFile file = new EntryFile(EntryName.keyText(held.key), latest);
        Outcome outcome = router.rewriteHead(held.name, file, System.nanoTime(), held.stamp);
        if (outcome instanceof Written written) {
            HotEntry next = new HotEntry(held.key, held.name, written.stamp(), latest, held.usedNanos);
            next.latest = held.latest;
            hot.offer(next);
        } else if (outcome == Unwritten.REFUSED) {
            hot.remove(held);
        } else {
            housekeeper.saveLater();
        }
    }

    private void trimSoon() {
        nearlyFull = true;
        housekeeper.trimSoon();
    }

    private void trim() {
        try {
            if (nearlyFull) {
                shrinkTo(limits.trimTarget());
                nearlyFull = false;
            }
        } catch (IOException e) {
            log.failed(e);
        }
    }

    private boolean shrinkTo(long bytes) throws IOException {
        hot.noteUses();
        return evictor.shrinkTo(bytes);
    }

    private static boolean differsOnlyInTimes(CacheEntry one, CacheEntry other) {
        return one.statusCode() == other.statusCode()
                && one.usefulForMillis() == other.usefulForMillis()
                && one.label().equals(other.label())
                && one.selector().equals(other.selector())
                && one.headers().equals(other.headers())
                && Arrays.equals(one.body(), other.body());
    }

    private static boolean isSame(CacheEntry one, CacheEntry other) {
        return one.requestTimeMillis() == other.requestTimeMillis()
                && one.responseTimeMillis() == other.responseTimeMillis()
                && differsOnlyInTimes(one, other);
    }

    /** Lets two entries with equal bodies share one array, as the hot tier is charged for one. */
    @SuppressWarnings("ArrayEquals") // It is the identity that matters.
    private static CacheEntry withBody(CacheEntry entry, byte[] body) {
        return entry.body() == body
                ? entry
                : new CacheEntry(
                        entry.label(),
                        entry.selector(),
                        entry.statusCode(),
                        entry.headers(),
                        body,
                        entry.requestTimeMillis(),
                        entry.responseTimeMillis(),
                        entry.usefulForMillis());
    }
}
