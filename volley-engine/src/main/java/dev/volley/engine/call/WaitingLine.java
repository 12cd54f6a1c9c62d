package dev.volley.engine.call;

import java.util.Iterator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A priority queue that can remove or move any entry. Entries are ordered by their {@linkplain Rank#turn turn}, and by
 * arrival among equal turns. It is not thread-safe.
 *
 * @param <T> the entries
 */
public final class WaitingLine<T extends WaitingLine.Entry> implements Iterable<T> {
    /** Something that waits in at most one line at a time, and remembers its place there. */
    public abstract static class Entry {
        private long turn;
        private long serial;
        private boolean waiting;

        private static int compare(Entry one, Entry other) {
            return one.turn != other.turn ? Long.compare(one.turn, other.turn) : Long.compare(one.serial, other.serial);
        }
    }

    private final NavigableSet<T> entries = new TreeSet<>(Entry::compare);
    private long serial;

    /** Adds the entry, or moves it if it is in the line. */
    public void put(T entry, long turn) {
        remove(entry);
        Entry place = entry;
        place.turn = turn;
        place.serial = serial++;
        place.waiting = true;
        entries.add(entry);
    }

    /** Returns whether the entry was in the line. */
    public boolean remove(T entry) {
        Entry place = entry;
        boolean removed = place.waiting && entries.remove(entry);
        place.waiting = false;
        return removed;
    }

    public @Nullable T first() {
        return entries.isEmpty() ? null : entries.first();
    }

    /** Returns the turn of the first entry, of which there must be one. */
    public long firstTurn() {
        Entry first = entries.first();
        return first.turn;
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    public List<T> toList() {
        return List.copyOf(entries);
    }

    @Override
    public Iterator<T> iterator() {
        return entries.iterator();
    }
}
