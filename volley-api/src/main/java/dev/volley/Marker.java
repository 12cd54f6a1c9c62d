package dev.volley;

import java.time.Duration;
import java.util.Locale;

/**
 * One timed step in the life of a request.
 *
 * @param name the step, such as {@code add-to-queue}, {@code cache-hit} or {@code network-http-complete}
 * @param elapsed the time since the request was added
 */
public record Marker(String name, Duration elapsed) {
    @Override
    public String toString() {
        return String.format(Locale.ROOT, "+%.3f ms %s", elapsed.toNanos() / 1e6, name);
    }
}
