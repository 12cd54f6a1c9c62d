package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MINUTES;

import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.Map;

/** The log lines of one cache, each of which begins with its name. */
final class Log {
    private final String name;
    private final Map<String, Long> warnedNanos = new HashMap<>();

    Log(String name) {
        this.name = name;
    }

    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    }

    void write(Level level, String news) {
        System.getLogger("dev.volley.cache.redis").log(level, printable(name + " " + news));
    }

    /** Warns, unless it has warned of the same topic within the last minute. */
    void warn(String topic, String news) {
        long now = System.nanoTime();
        synchronized (this) {
            warnedNanos.values().removeIf(then -> now - then > MINUTES.toNanos(1));
            if (warnedNanos.putIfAbsent(topic, now) != null) {
                return;
            }
        }
        write(Level.WARNING, news);
    }
}
