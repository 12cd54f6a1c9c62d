package dev.volley.cache.disk;

import dev.volley.cache.disk.EntryWriter.Outcome;
import dev.volley.cache.disk.EntryWriter.Unwritten;
import dev.volley.cache.disk.EntryWriter.Written;
import dev.volley.cache.disk.HotTier.Held;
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
    // The directory is the truth: a checksummed file for each entry, and no index. A copy in the hot tier counts
    // only while its stamp in the shared state stands. Readers take the stamp before the file, and writers change it
    // after the file, so no old copy can carry a current stamp.

    /** How far an entry's times on the disk may lag behind those in memory. */
    private static final long MAX_LAG_MILLIS = 1000;

    private final Limits limits;
    private final CacheFolder folder;
    private final FailureLog log;
    private final StateKeeper keeper;
    private final Recency recency;
    private final HotTier hot;
    private final Evictor evictor;
    private final Eraser eraser;
    private final EntryReader reader;
    private final EntryWriter writer;
    private final Storer storer;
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
        recency = new Recency(folder, limits.names());
        hot = new HotTier(recency, limits.hotBytes());
        evictor = new Evictor(folder, keeper, recency, limits.capacity(), limits.names());
        eraser = new Eraser(folder, keeper, log);
        reader = new EntryReader(folder, keeper, log);
        writer = new EntryWriter(folder, keeper, limits, this::shrinkTo, this::trimSoon);
        InPlaceWriter inPlace = new InPlaceWriter(folder, keeper, limits, this::trimSoon);
        storer = new Storer(folder, keeper, limits, hot, eraser, writer, inPlace, log);
        behind = storer.behind();
        housekeeper = new Housekeeper(this::save, this::trim);
    }

    @Override
    public @Nullable CacheEntry get(CacheKey key) {
        long now = System.nanoTime();
        SharedState state = keeper.current(now);
        Held held = hot.get(key);
        if (held != null && isCurrent(held, state)) {
            held.usedNanos = now;
        } else {
            Newcomer waiting = behind.find(key);
            if (waiting != null && isCurrent(waiting.held(), state)) {
                return waiting.held().latest;
            }
            behind.await(key);
            held = load(key, held, state, now);
            if (held == null) {
                return null;
            }
            if (recency.note(held.name, now)) {
                housekeeper.saveSoon();
            }
        }
        housekeeper.saveLater();
        return held.latest;
    }

    private boolean isCurrent(Held held, @Nullable SharedState state) {
        return state != null && held.stamp == state.stamp(held.name) && !eraser.hides(held.name);
    }

    /** Reads the entry from its file, in place of an outdated copy. */
    private @Nullable Held load(CacheKey key, @Nullable Held outdated, @Nullable SharedState state, long now) {
        Held held = null;
        if (state != null || folderExists()) {
            EntryName name = outdated != null ? outdated.name : EntryName.of(key);
            long stamp = state == null ? 0 : state.stamp(name);
            CacheEntry entry = eraser.hides(name) ? null : reader.read(key, name, state, stamp);
            if (entry != null && outdated != null && isSame(outdated.saved, entry)) {
                // It was another entry in the same slot that changed, which must not undo a deferred update.
                held = new Held(key, name, stamp, outdated.saved, now);
                held.latest = outdated.latest;
            } else if (entry != null) {
                held = new Held(key, name, stamp, entry, now);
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

    /** Keeps in memory an update that only moves the times a little, so that a run of them costs one write. */
    private boolean defer(CacheKey key, CacheEntry entry, long sentNanos) {
        SharedState state = keeper.current(System.nanoTime());
        Held held = hot.get(key);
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
        if (!closed && !storer.store(key, entry, sentNanos, bodyIsStored)) {
            housekeeper.saveLater();
        }
    }

    @Override
    public boolean fits(CacheKey key, CacheEntry entry) {
        return storer.fits(key, entry);
    }

    @Override
    public void removeResource(CacheKey key) {
        if (!closed) {
            eraser.removeResource(EntryName.of(key));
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
            eraser.clear();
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
                CacheEntry entry = eraser.hides(name) ? null : reader.readListed(name);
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
        recency.save();
        try {
            if (writer.hasWritten()) {
                folder.sweepDrafts();
            }
        } catch (IOException e) {
            log.failed(e);
        }
    }

    private void saveUpdates() {
        for (Held found : hot.all()) {
            if (found.isUnsaved()) {
                SharedState state = keeper.current(System.nanoTime());
                Held held = isCurrent(found, state) ? found : load(found.key, found, state, found.usedNanos);
                if (held != null && held.isUnsaved()) {
                    saveUpdate(held);
                }
            }
        }
    }

    private void saveUpdate(Held held) {
        CacheEntry latest = held.latest;
        EntryFile file = new EntryFile(EntryName.keyText(held.key), latest);
        Outcome outcome = storer.rewriteHead(held.name, file, System.nanoTime(), held.stamp);
        if (outcome instanceof Written written) {
            Held next = new Held(held.key, held.name, written.stamp(), latest, held.usedNanos);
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
