package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Removes entries. A write may be dropped, but a removal must take effect, so it has two fallbacks. Normally the files
 * are deleted under the lock, and the removal is recorded in the shared state. If that fails, they are deleted without
 * the lock, and the state file is discarded. If they cannot be deleted at all, this cache refuses to serve them.
 * Thread-safe.
 */
final class EntryRemover {
    private interface Deletion {
        long run() throws IOException;
    }

    private interface Mark {
        void apply(SharedState state) throws IOException;
    }

    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final PendingRemovals pending = new PendingRemovals();
    private final FailureLog log;

    EntryRemover(CacheFolder folder, StateKeeper keeper, FailureLog log) {
        this.folder = folder;
        this.keeper = keeper;
        this.log = log;
    }

    /** Returns whether the entry counts as removed, whatever is on the disk. */
    boolean hides(EntryName name) {
        return pending.covers(name);
    }

    /** Removes the entry that a dropped write was to replace. Usually there is none, and then nothing is written. */
    void removeEntry(EntryName name, boolean heldInMemory) {
        if ((heldInMemory || !Files.notExists(folder.path(name), NOFOLLOW_LINKS))
                && !erase(() -> folder.delete(name), state -> state.markChanged(name))) {
            pending.add(name);
        }
    }

    void removeResource(EntryName name) {
        if (erase(() -> folder.deleteResource(name), state -> state.markRemoved(name))) {
            pending.settle(name);
        } else {
            pending.add(name);
        }
    }

    void clear() {
        // The first mark rejects responses in flight. The second invalidates copies that were read during the deletion.
        if (erase(() -> 0, SharedState::markCleared) && deleteAll() && erase(() -> 0, SharedState::markCleared)) {
            pending.settleAll();
        } else {
            pending.addAll();
        }
    }

    /** Retries the pending removal or clear that covers this entry. */
    void settle(EntryName name) {
        if (pending.coversAll()) {
            clear();
        } else {
            removeResource(name);
        }
    }

    private boolean deleteAll() {
        try {
            folder.walk(new CacheFolder.Visitor() {
                @Override
                public void entry(EntryName name, BasicFileAttributes file) throws IOException {
                    variantsFolder(name, true);
                }

                @Override
                public void variantsFolder(EntryName name, boolean empty) throws IOException {
                    if (!erase(() -> folder.delete(name), state -> {})) {
                        throw new IOException("An entry cannot be deleted");
                    }
                }
            });
            return true;
        } catch (IOException e) {
            log.failed(e);
            return false;
        }
    }

    /** Returns whether the files are gone. */
    private boolean erase(Deletion deletion, Mark mark) {
        // Twice, since the state file may have been replaced under the first attempt.
        for (int attempt = 0; attempt < 2; attempt++) {
            try {
                return keeper.change(state -> {
                    state.charge(-deletion.run());
                    mark.apply(state);
                    return true;
                });
            } catch (IOException e) {
                log.failed(e);
            }
        }
        try {
            if (folder.exists()) {
                deletion.run();
                folder.freeDeleted();
            }
            return true;
        } catch (IOException e) {
            return false;
        } finally {
            keeper.abandon();
        }
    }
}
