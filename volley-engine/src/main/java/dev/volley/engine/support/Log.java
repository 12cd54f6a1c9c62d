package dev.volley.engine.support;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.volley.internal.Syntax;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The engine's log. An outage fails requests by the thousand, so warnings about single requests are rate-limited. */
public final class Log {
    private static final Logger LOGGER = System.getLogger("dev.volley");
    private static final int WARNINGS_PER_SECOND = 20;

    private long second;
    private int logged;
    private long omitted;

    /** Logs a warning about the set-up, which is never left out. */
    public static void warnAlways(String message) {
        LOGGER.log(Level.WARNING, Syntax.printable(message));
    }

    public static boolean isDebugging() {
        return LOGGER.isLoggable(Level.DEBUG);
    }

    public static void debug(String message) {
        try {
            LOGGER.log(Level.DEBUG, Syntax.printable(message));
        } catch (RuntimeException expected) {
            // A broken handler must not keep a request from ending, and there is nowhere else to report it.
        }
    }

    public void warn(String message, @Nullable Throwable cause) {
        warn(() -> message, cause);
    }

    /** Makes the message only if it is logged. */
    public void warn(Supplier<String> message, @Nullable Throwable cause) {
        long before = admit();
        if (before >= 0) {
            String note = before == 0 ? "" : " (" + before + " earlier warnings were left out)";
            try {
                LOGGER.log(Level.WARNING, Syntax.printable(message.get()) + note, cause);
            } catch (RuntimeException brokenHandler) {
                omit();
            }
        }
    }

    /** Returns the number of warnings left out since the last one, or -1 to leave this one out too. */
    private synchronized long admit() {
        long now = NANOSECONDS.toSeconds(System.nanoTime());
        if (now != second) {
            second = now;
            logged = 0;
        }
        if (++logged > WARNINGS_PER_SECOND) {
            omit();
            return -1;
        }
        long before = omitted;
        omitted = 0;
        return before;
    }

    private synchronized void omit() {
        omitted++;
    }
}
