package dev.volley.engine.call;

import dev.volley.Priority;

/**
 * A request's position in every queue in which it may wait, such as those for a network slot or for memory.
 *
 * @param turn the sort key, lowest first. Its high bits hold the priority, and its low bits the time of arrival.
 */
public record Rank(long turn, Account account) {
    private static final int PRIORITY_SHIFT = 60;
    private static final long START = (1L << PRIORITY_SHIFT) - 1;

    static Rank of(Priority priority, long startNanos, Account account) {
        return new Rank((long) Priority.IMMEDIATE.compareTo(priority) << PRIORITY_SHIFT | startNanos, account);
    }

    /** Returns 0 for the highest priority, 1 for the next, and so on. */
    public int priorityIndex() {
        return (int) (turn >> PRIORITY_SHIFT);
    }

    /** Returns the rank of a request that arrived when this one did, but has the other's priority. */
    public Rank withPriorityOf(Rank other, Account newAccount) {
        return new Rank((other.turn & ~START) | (turn & START), newAccount);
    }
}
