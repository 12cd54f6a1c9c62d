package dev.volley.benchmarks;

import java.io.Serializable;

/** How many answers the origin gave, by status. */
record Counts(long ok, long notModified, long other) implements Serializable {
    static final Counts NONE = new Counts(0, 0, 0);

    /** Returns what the origin must have answered to this many calls. */
    static Counts expected(Workload.Kind kind, long calls) {
        return switch (kind) {
            case HITS, GROWTH -> NONE;
            case REVALIDATIONS -> new Counts(0, calls, 0);
            case STORES, FETCHES, BACKLOG, FIRST_RESPONSE -> fetches(calls);
        };
    }

    static Counts fetches(long calls) {
        return new Counts(calls, 0, 0);
    }

    @Override
    public String toString() {
        return ok + " x 200, " + notModified + " x 304" + (other == 0 ? "" : ", " + other + " others");
    }
}
