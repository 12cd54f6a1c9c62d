package dev.volley.cache.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.BasicFileAttributes;

/**
 * Takes entries away. A write may be dropped, but a removal must hold, so each has three ways: under the lock and
 * recorded in the shared state; without them, after which the state is thrown away; and, where nothing can be
 * deleted, by refusing to serve the files. Thread-safe.
 */
final class Eraser {
    private interface Deletion {
        long run() throws IOException;
    }

    private interface Mark {
        void apply(SharedState state) throws IOException;
    }

    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final OwedRemovals owed = new OwedRemovals();
    private final FailureLog log;

    Eraser(CacheFolder folder, StateKeeper keeper, FailureLog log) {
        this.folder = folder;
        this.keeper = keeper;
        this.log = log;
    }

    /** Returns whether the entry counts as removed, whatever is on the disk. */
    boolean hides(EntryName name) {
        return owed.covers(name);
    }

    /** Removes what a dropped write was to replace. Mostly there is nothing, and a failing disk is left in peace. */
    void removeEntry(EntryName name, boolean heldInMemory) {
        if ((heldInMemory || !Files.notExists(folder.path(name), NOFOLLOW_LINKS))
                && !erase(() -> folder.delete(name), state -> state.markChanged(name))) {
            owed.add(name);
        }
    }

    void removeResource(EntryName name) {
        if (erase(() -> folder.deleteResource(name), state -> state.markRemoved(name))) {
            owed.settle(name);
        } else {
            owed.add(name);
        }
    }

    void clear() {
        // The first mark stops responses in flight; the second, copies read while the files were going.
        if (erase(() -> 0, SharedState::markCleared) && deleteAll() && erase(() -> 0, SharedState::markCleared)) {
            owed.settleAll();
        } else {
            owed.addAll();
        }
    }

    /** Tries again to delete what hides this entry. */
    void settle(EntryName name) {
        if (owed.coversAll()) {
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
