package dev.volley.testkit;

import dev.volley.TimeoutError;
import java.io.IOException;
import java.time.Duration;

/**
 * Runs a check that rests on a margin of real time, because a plugin is given no clock. A loaded machine can use up a
 * short margin, so a check that fails with it runs again with ten times as much. A faulty plugin fails with both.
 */
final class Margin {
    /** A check whose waits all grow with the margin. */
    interface Check {
        void run(Duration margin) throws IOException, InterruptedException;
    }

    private Margin() {}

    static void startingAt(Duration margin, Check check) throws IOException, InterruptedException {
        try {
            check.run(margin);
        } catch (IOException | TimeoutError perhapsTooShort) {
            check.run(margin.multipliedBy(10));
        }
    }
}
