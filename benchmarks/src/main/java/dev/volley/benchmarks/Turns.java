package dev.volley.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;

/**
 * Lets the JVMs of one row run one at a time, a round each. A shared machine's speed drifts by more than the
 * contestants differ, and this way the drift reaches them all alike.
 */
final class Turns {
    private static final int TURN_OVER = 1;

    private Turns() {}

    /** In a measured JVM: gives up the machine, and returns when it has it again. */
    static void pass() throws IOException {
        System.out.write(TURN_OVER);
        System.out.flush();
        if (System.in.read() < 0) {
            throw new IOException("The benchmark has ended");
        }
    }

    /** Waits for the end of a JVM's turn, and returns false if that was its last. Its other output is passed on. */
    static boolean awaitEnd(Process process) throws IOException {
        InputStream output = process.getInputStream();
        int next = output.read();
        for (; next != TURN_OVER && next != -1; next = output.read()) {
            System.err.write(next);
        }
        return next == TURN_OVER;
    }

    /** Gives turns to JVMs that are all waiting for one, until they have ended. */
    static void share(Collection<Process> processes) {
        Deque<Process> line = new ArrayDeque<>(processes);
        while (!line.isEmpty()) {
            Process process = line.remove();
            try {
                process.getOutputStream().write(TURN_OVER);
                process.getOutputStream().flush();
                if (awaitEnd(process)) {
                    line.add(process);
                }
            } catch (IOException ended) {
                process.destroyForcibly();
            }
        }
    }
}
