package dev.volley.cli;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Takes the place of the JDK's console log while a command runs, and prints each warning as one line. */
final class Warnings extends Handler implements AutoCloseable {
    /** This warning is left out. A user at a terminal can see that a request is slow, and {@code -v} tells why. */
    private static final String SLOW_REQUEST = "Slow request: ";

    /**
     * The Redis client's warnings are left out. It warns of each server that it cannot reach, even if another one
     * works, and the cache reports real failures itself.
     */
    private static final String REDIS_CLIENT = "io.lettuce.";

    private final Logger root = Logger.getLogger("");
    private final List<Handler> replaced = List.of(root.getHandlers());
    private final List<String> held = new CopyOnWriteArrayList<>();
    private final Terminal terminal;
    private volatile boolean holding;

    Warnings(Terminal terminal) {
        this.terminal = terminal;
        replaced.forEach(root::removeHandler);
        root.addHandler(this);
    }

    /** From now on, keeps warnings for {@link #failIfAny}. A store has no other way to report a fault. */
    void hold() {
        holding = true;
    }

    void failIfAny(String what) {
        if (!held.isEmpty()) {
            throw new Failure(what + ": " + held.get(0));
        }
    }

    @Override
    public void publish(LogRecord record) {
        if (record.getLevel().intValue() < Level.WARNING.intValue()
                || String.valueOf(record.getLoggerName()).startsWith(REDIS_CLIENT)) {
            return;
        }
        Throwable cause = record.getThrown();
        // The message of a library's exception may hold a URL's secrets.
        String line = new SimpleFormatter().formatMessage(record)
                + (cause == null ? "" : " (" + cause.getClass().getName() + ")");
        if (holding) {
            held.add(line);
        } else if (!line.startsWith(SLOW_REQUEST)) {
            terminal.complain("warning: " + line);
        }
    }

    @Override
    public void flush() {
        // Each line is flushed as it is printed.
    }

    @Override
    public void close() {
        root.removeHandler(this);
        replaced.forEach(root::addHandler);
    }
}
