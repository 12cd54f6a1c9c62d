package dev.volley.cache.disk;

import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;

/** Warns of a failing disk once for each cache. File names are hashes, so no message holds a URL. */
final class FailureLog {
    private final Path folder;
    private final AtomicBoolean warned = new AtomicBoolean();

    FailureLog(Path folder) {
        this.folder = folder;
    }

    void failed(IOException cause) {
        // An interrupt or a directory that is being emptied is not a disk failure.
        boolean passing = cause instanceof ClosedChannelException
                || cause instanceof NoSuchFileException
                || cause instanceof StateKeeper.ReplacedException;
        Level level = passing || warned.getAndSet(true) ? Level.DEBUG : Level.WARNING;
        System.getLogger(DiskBasedCache.class.getName())
                .log(
                        level,
                        () -> ("The disk cache in " + folder + " failed, and requests go on without it: " + cause)
                                .replaceAll("\\p{Cc}", "?"));
    }
}
