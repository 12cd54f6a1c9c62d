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

    /** Allows one answer more in a thousand, as java.net.http now and then sends a request twice, but none less. */
    boolean bearOut(Counts expected) {
        return other == expected.other && isAbout(ok, expected.ok) && isAbout(notModified, expected.notModified);
    }

    private static boolean isAbout(long counted, long expected) {
        return counted >= expected && counted <= expected + (expected + 999) / 1000;
    }

    @Override
    public String toString() {
        return ok + " x 200, " + notModified + " x 304" + (other == 0 ? "" : ", " + other + " others");
    }
}
