package dev.volley.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of settings. Each method throws {@link IllegalArgumentException} with what it expected. */
public final class Quantities {
    private static final Pattern AMOUNT = Pattern.compile("([0-9]{1,19}(?:\\.[0-9]{1,9})?)\\h?([A-Za-z]*)");
    private static final Map<String, Long> BYTES = Map.of(
            "",
            1L,
            "b",
            1L,
            "kb",
            1_000L,
            "mb",
            1_000_000L,
            "gb",
            1_000_000_000L,
            "tb",
            1_000_000_000_000L,
            "kib",
            1L << 10,
            "mib",
            1L << 20,
            "gib",
            1L << 30,
            "tib",
            1L << 40);
    private static final Map<String, Long> MILLIS =
            Map.of("ms", 1L, "s", 1_000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

    private Quantities() {}

    public static boolean flag(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new IllegalArgumentException("expected true or false");
        }
        return Boolean.parseBoolean(text);
    }

    public static int integer(String text, int min) {
        long value = text.matches("-?[0-9]{1,10}") ? Long.parseLong(text) : Long.MIN_VALUE;
        if (value < min || value > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("expected a whole number from " + min + " to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    public static long size(String text) {
        long bytes = amount(text, BYTES);
        if (bytes < 1) {
            throw new IllegalArgumentException("expected a size above zero, such as 4096, 512KiB, 64MiB or 1GB");
        }
        return bytes;
    }

    public static Duration duration(String text, Duration min) {
        long millis = text.equals("0") ? 0 : amount(text, MILLIS);
        if (millis < 0 || millis < min.toMillis()) {
            throw new IllegalArgumentException("expected a time with its unit, such as 500ms, 10s, 5m, 1h or 7d"
                    + (min.isZero() ? "" : ", of at least " + min.toMillis() + "ms"));
        }
        return Duration.ofMillis(millis);
    }

    /** Returns -1 if the text is not an amount in one of the units, or is too large. */
    private static long amount(String text, Map<String, Long> units) {
        Matcher matcher = AMOUNT.matcher(text);
        Long unit = matcher.matches() ? units.get(matcher.group(2).toLowerCase(Locale.ROOT)) : null;
        if (unit == null) {
            return -1;
        }
        BigDecimal amount = new BigDecimal(matcher.group(1)).multiply(BigDecimal.valueOf(unit));
        return amount.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0 ? -1 : amount.longValue();
    }
}
