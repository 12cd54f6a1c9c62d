package dev.volley.benchmarks;

/**
 * How long a measurement takes.
 *
 * @param seconds of one round
 * @param warmUp the most seconds to wait for a steady rate
 */
record Pace(double seconds, int rounds, double warmUp) {
    /** Returns the pace of a further measurement in a JVM that has already run the same code. */
    Pace again() {
        return new Pace(seconds, rounds, warmUp / 2);
    }
}
