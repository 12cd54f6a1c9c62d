package dev.volley.engine.call;

import dev.volley.Priority;

/**
 * Where a request stands wherever requests wait.
 *
 * @param turn lower goes first: it holds the priority, and then the time of arrival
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
