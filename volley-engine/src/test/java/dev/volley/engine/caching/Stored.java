package dev.volley.engine.caching;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Headers;
import dev.volley.spi.CacheEntry;
import java.time.Instant;
import java.util.List;

/** Makes headers and stored responses from lines of text. */
final class Stored {
    static final long NOW = Instant.parse("2024-03-10T12:00:00Z").toEpochMilli();
    static final CacheRules PRIVATE = new CacheRules(false, 0, Lifetimes.NONE, true);
    static final CacheRules SHARED = new CacheRules(true, 0, Lifetimes.NONE, true);

    private Stored() {}

    /** Reads {@code Name: value} lines that are parted by a bar. {@code @n} is the date n seconds from now. */
    static Headers headers(String lines) {
        Headers headers = Headers.of();
        for (String line : lines == null || lines.isEmpty() ? new String[0] : lines.split("\\|", -1)) {
            String value = line.substring(line.indexOf(':') + 1).trim();
            headers = headers.plus(
                    line.substring(0, line.indexOf(':')).trim(),
                    value.startsWith("@") ? HttpDate.format(NOW + 1000 * Long.parseLong(value.substring(1))) : value);
        }
        return headers;
    }

    static StoredResponse response(CacheRules rules, int status, String lines) {
        return response(rules, status, lines, "");
    }

    static StoredResponse response(CacheRules rules, int status, String lines, String request) {
        Headers headers = headers(lines);
        String selector = Vary.selector(Vary.names(headers), headers(request));
        byte[] body = "0123456789".getBytes(UTF_8);
        return new StoredResponse(
                rules, new CacheEntry("http://a.test/x", selector, status, headers, body, NOW, NOW, 1), List.of());
    }
}
