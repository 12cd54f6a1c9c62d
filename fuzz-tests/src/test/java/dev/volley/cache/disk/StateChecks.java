package dev.volley.cache.disk;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The part of the entries target that damages the state file. */
final class StateChecks {
    /** Its slots are the first, so that a short input reaches its record of removals. */
    private static final EntryName NAME = new EntryName("0".repeat(32));

    private static final byte[] WHOLE = SharedState.initialContent(CacheFolder.BLOCK);

    /** Each opening leaves a mapping for the garbage collector, and a process may have only so many. */
    private static final int OPENINGS_PER_COLLECTION = 10_000;

    private static int openings;

    private StateChecks() {}

    /** Tries the bytes as the whole file, and as the start of one whose seal is intact. */
    static void check(Path file, byte[] bytes) throws IOException {
        if (++openings % OPENINGS_PER_COLLECTION == 0) {
            System.gc();
        }
        try (SharedState state = open(file, bytes)) {
            assertTrue(state == null || bytes.length % CacheFolder.BLOCK == 0);
        }
        byte[] damaged = WHOLE.clone();
        System.arraycopy(bytes, 0, damaged, 0, Math.min(bytes.length, damaged.length - SealedMapping.SEAL_BYTES));
        try (SharedState state = open(file, damaged)) {
            assertNotNull(state);
            checkRecovers(state);
        }
    }

    private static SharedState open(Path file, byte[] content) throws IOException {
        Files.deleteIfExists(file);
        return SharedState.open(Files.write(file, content), content.length);
    }

    /** Whatever the file held, each change that follows is seen. */
    private static void checkRecovers(SharedState state) throws IOException {
        state.charge(1);
        state.setUsage(new SharedState.Usage(5, 7));
        state.charge(1);
        assertEquals(new SharedState.Usage(6, 8), state.usage());

        state.mendRemovals(NAME);
        long stamp = state.stamp(NAME);
        state.markChanged(NAME);
        assertNotEquals(stamp, state.stamp(NAME));

        long sent = System.nanoTime();
        state.markRemoved(NAME);
        assertTrue(state.removedSince(NAME, sent));
        assertFalse(state.isBroken());
    }
}
