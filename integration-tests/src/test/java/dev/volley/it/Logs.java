package dev.volley.it;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Takes over Volley's log, for the whole JVM, until it is closed. */
public final class Logs extends Handler implements AutoCloseable {
    private final Logger logger = Logger.getLogger("dev.volley");
    private final Consumer<LogRecord> reader;

    public Logs(Level level, Consumer<LogRecord> reader) {
        this.reader = reader;
        logger.setLevel(level);
        logger.setUseParentHandlers(false);
        logger.addHandler(this);
    }

    /** Returns the exception as a log shows it, with its causes and suppressed exceptions. */
    public static String printed(Throwable thrown) {
        StringWriter text = new StringWriter();
        if (thrown != null) {
            thrown.printStackTrace(new PrintWriter(text));
        }
        return text.toString();
    }

    @Override
    public void publish(LogRecord record) {
        reader.accept(record);
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        logger.removeHandler(this);
        logger.setUseParentHandlers(true);
        logger.setLevel(null);
    }
}
