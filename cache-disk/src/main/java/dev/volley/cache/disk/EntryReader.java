package dev.volley.cache.disk;

import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Reads entries from their files. It takes the lock only to look again at one that a writer may have been changing.
 * Any failure is a miss. Thread-safe.
 */
final class EntryReader {
    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final FailureLog log;
    /**
     * Whether the last read found no file. The next one then checks first, which is cheaper than another exception. It
     * is only a hint, so it needs no lock.
     */
    private boolean missing;

    EntryReader(CacheFolder folder, StateKeeper keeper, FailureLog log) {
        this.folder = folder;
        this.keeper = keeper;
        this.log = log;
    }

    boolean folderExists() {
        try {
            return folder.exists();
        } catch (IOException e) {
            log.failed(e);
            return false;
        }
    }

    /** Reads the key's entry, whose stamp has just been taken if there is a state. */
    @Nullable
    CacheEntry read(CacheKey key, EntryName name, @Nullable SharedState state, long stamp) {
        Predicate<String> isWantedKey = text -> text.equals(EntryName.keyText(key));
        Path path = folder.path(name);
        try {
            if (!missing || path.toFile().exists()) {
                CacheEntry entry = EntryFile.read(path, isWantedKey);
                missing = false;
                return entry != null ? entry : readLocked(name, isWantedKey);
            }
        } catch (NoSuchFileException e) {
            missing = true;
        } catch (IOException e) {
            log.failed(e);
            return null;
        }
        return state != null && state.mayBeReplacing(name, stamp) ? readLocked(name, isWantedKey) : null;
    }

    /** Reads an entry that a listing has found. */
    @Nullable
    CacheEntry readListed(EntryName name) {
        CacheEntry entry;
        try {
            entry = EntryFile.read(folder.path(name), name::fits);
        } catch (IOException e) {
            entry = null;
        }
        return entry != null ? entry : readLocked(name, name::fits);
    }

    /** Makes a state file beside entries that have lost theirs, since nothing is kept in memory without one. */
    void restoreState() {
        try {
            keeper.change(state -> true);
        } catch (IOException expected) {
            // A read-only directory is served from its files.
        }
    }

    /** Reads again under the lock. No write is in progress then, so a file that still cannot be read is damaged. */
    private @Nullable CacheEntry readLocked(EntryName name, Predicate<String> isWantedKey) {
        try {
            return keeper.change(state -> {
                        CacheEntry entry = EntryFile.read(folder.path(name), isWantedKey);
                        if (entry == null) {
                            // Its length may be damaged too, so the refund is left to the next recount.
                            folder.delete(name);
                            state.markChanged(name);
                        }
                        return Optional.ofNullable(entry);
                    })
                    .orElse(null);
        } catch (NoSuchFileException e) {
            return null;
        } catch (IOException e) {
            log.failed(e);
            return null;
        }
    }
}
