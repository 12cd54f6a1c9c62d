package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code text/event-stream} by the WHATWG HTML standard, §9.2.6. It also keeps the last event id and the retry
 * time, which carry over to the next connection.
 */
final class EventParser {
    private static final long MAX_RETRY_MILLIS = Duration.ofDays(1).toMillis();

    /** Room for a field's name beside the largest value. */
    private static final int FIELD_NAME_BYTES = 16;

    private final int maxEventBytes;
    private String lastEventId;
    private long retryMillis = 3000;

    EventParser(int maxEventBytes, String lastEventId) {
        this.maxEventBytes = maxEventBytes;
        this.lastEventId = lastEventId;
    }

    String lastEventId() {
        return lastEventId;
    }

    long retryMillis() {
        return retryMillis;
    }

    /** Returns the next event, or null at the end of the stream, where an unfinished event is dropped. */
    @Nullable
    ServerSentEvent next(LineReader lines) throws IOException {
        String tooLarge = "an event is larger than " + maxEventBytes + " bytes";
        StringBuilder data = new StringBuilder();
        long size = 0;
        String type = "";
        String id = lastEventId;
        for (byte[] bytes;
                (bytes = lines.next((long) maxEventBytes + FIELD_NAME_BYTES, tooLarge)) != null
                        && lines.wasTerminated(); ) {
            if (bytes.length == 0) {
                lastEventId = id;
                if (!data.isEmpty()) {
                    return new ServerSentEvent(
                            type.isEmpty() ? "message" : type, data.substring(0, data.length() - 1), id);
                }
                type = "";
                continue;
            }
            String line = new String(bytes, UTF_8);
            int colon = line.indexOf(':');
            String value = colon < 0 ? "" : line.substring(line.startsWith(" ", colon + 1) ? colon + 2 : colon + 1);
            switch (colon < 0 ? line : line.substring(0, colon)) {
                case "event" -> type = value;
                case "id" -> id = value.indexOf('\0') < 0 ? value : id;
                case "retry" -> retryMillis = value.matches("[0-9]+") ? millis(value) : retryMillis;
                case "data" -> {
                    size += bytes.length - (line.length() - value.length()) + (data.isEmpty() ? 0 : 1);
                    if (size > maxEventBytes) {
                        throw new LimitError(tooLarge);
                    }
                    data.append(value).append('\n');
                }
                default -> {
                    // A comment, which has no name, or a field that the standard does not know.
                }
            }
        }
        return null;
    }

    private static long millis(String digits) {
        long value = 0;
        for (int i = 0; i < digits.length(); i++) {
            value = Math.min(MAX_RETRY_MILLIS, value * 10 + (digits.charAt(i) - '0'));
        }
        return value;
    }
}
