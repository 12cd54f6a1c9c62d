package dev.volley.cache.disk;

import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes {@link Newcomer}s under their final names, which spares the rename. The slow part, making an empty file,
 * needs no lock. The files are then filled under one lock, for which a reader that meets one half done waits.
 *
 * <p>Whoever deletes or replaces an empty file changes its stamp, and so tells the writer that it has lost the name.
 * An empty file that a dead writer leaves is a miss, and costs nothing. Thread-safe.
 */
final class InPlaceWriter {
    /** An empty file, and the entry's stamp before it was made. */
    private record Claim(Newcomer entry, FileCursor file, long stamp) {}

    private final CacheFolder folder;
    private final StateKeeper keeper;
    private final Limits limits;
    private final Runnable nearlyFull;

    InPlaceWriter(CacheFolder folder, StateKeeper keeper, Limits limits, Runnable nearlyFull) {
        this.folder = folder;
        this.keeper = keeper;
        this.limits = limits;
        this.nearlyFull = nearlyFull;
    }

    /** Returns the stamps of those that it wrote. Anything unusual leaves an entry to the {@link EntryWriter}. */
    Map<Newcomer, Long> write(List<Newcomer> entries) {
        SharedState before = keeper.current(System.nanoTime());
        if (before == null
                || !hasRoom(before, entries.stream().mapToLong(Newcomer::cost).sum())) {
            return Map.of();
        }
        List<Claim> claims = new ArrayList<>();
        try {
            for (Newcomer entry : entries) {
                claim(entry, before.stamp(entry.name())).ifPresent(claims::add);
            }
            return claims.isEmpty() ? Map.of() : keeper.change(state -> fill(state, claims));
        } catch (IOException e) {
            return Map.of();
        } finally {
            claims.forEach(InPlaceWriter::close);
        }
    }

    private boolean hasRoom(SharedState state, long bytes) {
        SharedState.Usage usage = state.usage();
        return usage.isKnown() && usage.used() + bytes <= limits.capacity();
    }

    private Optional<Claim> claim(Newcomer entry, long stamp) {
        try {
            return Optional.of(new Claim(entry, FileCursor.create(folder.path(entry.name())), stamp));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private Map<Newcomer, Long> fill(SharedState state, List<Claim> claims) throws IOException {
        List<Claim> accepted = new ArrayList<>();
        long bytes = 0;
        for (Claim claim : claims) {
            if (stands(state, claim) && hasRoom(state, bytes + claim.entry().cost())) {
                accepted.add(claim);
                bytes += claim.entry().cost();
            } else {
                withdraw(state, claim.entry().name());
            }
        }
        // Charged before and refunded after, so that dying in between leaves the count too high, never too low.
        state.charge(bytes);
        Map<Newcomer, Long> stamps = new HashMap<>();
        for (Claim claim : accepted) {
            Newcomer entry = claim.entry();
            try {
                entry.file().writeTo(claim.file());
            } catch (IOException e) {
                folder.delete(entry.name());
                state.charge(-entry.cost());
                continue;
            }
            state.markChanged(entry.name());
            stamps.put(entry, state.stamp(entry.name()));
        }
        if (state.usage().used() > limits.trimThreshold()) {
            nearlyFull.run();
        }
        return stamps;
    }

    private boolean stands(SharedState state, Claim claim) {
        Newcomer entry = claim.entry();
        return state.stamp(entry.name()) == claim.stamp()
                && !state.removedSince(entry.name(), entry.sentNanos())
                && !keeper.lostTrackSince(entry.sentNanos());
    }

    /** Deletes the name if it is still an empty file. */
    private void withdraw(SharedState state, EntryName name) throws IOException {
        BasicFileAttributes file = folder.entryAttributes(name);
        if (file != null && file.size() == 0) {
            folder.delete(name, file);
            state.markChanged(name);
        }
    }

    private static void close(Claim claim) {
        try {
            claim.file().close();
        } catch (IOException expected) {
            // If the file is not whole, it is a miss.
        }
    }
}
