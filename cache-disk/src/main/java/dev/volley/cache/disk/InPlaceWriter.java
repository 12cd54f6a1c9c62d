package dev.volley.cache.disk;

import java.io.IOException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes each {@link NewEntry} directly under its final name, which saves a rename. The slow step, creating an empty
 * file, needs no lock. The files of a batch are then filled under one lock, and a reader that finds a partial file
 * waits for that lock.
 *
 * <p>Any process that deletes or replaces an empty file changes its stamp, which tells the writer that it no longer
 * owns the name. An empty file that a crashed writer leaves behind is a miss, and counts as no bytes. Thread-safe.
 */
final class InPlaceWriter {
    /** An empty file, and the entry's stamp before it was made. */
    private record Claim(NewEntry entry, FileCursor file, long stamp) {}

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

    /** Returns the stamp of each entry that it wrote. The caller passes the others to the {@link EntryWriter}. */
    Map<NewEntry, Long> write(List<NewEntry> entries) {
        SharedState before = keeper.current(System.nanoTime());
        if (before == null
                || !hasRoom(before, entries.stream().mapToLong(NewEntry::cost).sum())) {
            return Map.of();
        }
        List<Claim> claims = new ArrayList<>();
        try {
            for (NewEntry entry : entries) {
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

    private Optional<Claim> claim(NewEntry entry, long stamp) {
        try {
            return Optional.of(new Claim(entry, FileCursor.create(folder.path(entry.name())), stamp));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private Map<NewEntry, Long> fill(SharedState state, List<Claim> claims) throws IOException {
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
        // Charge before the write and refund after it, so that a crash leaves the count too high, never too low.
        state.charge(bytes);
        Map<NewEntry, Long> stamps = new HashMap<>();
        for (Claim claim : accepted) {
            NewEntry entry = claim.entry();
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
        NewEntry entry = claim.entry();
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
