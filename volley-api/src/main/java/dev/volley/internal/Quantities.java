package dev.volley.internal;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the values of settings. Each method throws {@link IllegalArgumentException} with what it expected. */
public final class Quantities {
    private static final Pattern AMOUNT =
            Pattern.compile("([0-9]{1,19}(?:_[0-9]{3}){0,6}(?:\\.[0-9]{1,9})?)\\h*+([A-Za-z\u00b5]*+)\\h*+");
    private static final Map<String, BigDecimal> BYTES = new HashMap<>();
    private static final Map<String, BigDecimal> MILLIS = new HashMap<>();

    static {
        unit(BYTES, 1, "", "b", "byte", "bytes");
        unit(BYTES, 1e3, "kb", "kilobyte", "kilobytes");
        unit(BYTES, 1e6, "mb", "megabyte", "megabytes");
        unit(BYTES, 1e9, "gb", "gigabyte", "gigabytes");
        unit(BYTES, 1e12, "tb", "terabyte", "terabytes");
        // A single letter is a power of 1024, as it is for the JVM, nginx and Docker.
        unit(BYTES, 0x1p10, "k", "ki", "kib");
        unit(BYTES, 0x1p20, "m", "mi", "mib");
        unit(BYTES, 0x1p30, "g", "gi", "gib");
        unit(BYTES, 0x1p40, "t", "ti", "tib");
        unit(MILLIS, 1e-6, "ns");
        unit(MILLIS, 1e-3, "us", "\u00b5s");
        unit(MILLIS, 1, "ms", "msec", "msecs", "millis", "millisecond", "milliseconds");
        unit(MILLIS, 1_000, "s", "sec", "secs", "second", "seconds");
        unit(MILLIS, 60_000, "m", "min", "mins", "minute", "minutes");
        unit(MILLIS, 3_600_000, "h", "hr", "hrs", "hour", "hours");
        unit(MILLIS, 86_400_000, "d", "day", "days");
        unit(MILLIS, 7 * 86_400_000.0, "w", "week", "weeks");
        unit(MILLIS, 365 * 86_400_000.0, "y", "year", "years");
    }

    private Quantities() {}

    private static void unit(Map<String, BigDecimal> units, double worth, String... names) {
        for (String name : names) {
            units.put(name, BigDecimal.valueOf(worth));
        }
    }

    public static boolean flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on", "enabled", "1" -> true;
            case "false", "no", "off", "disabled", "0" -> false;
            default -> throw new IllegalArgumentException("expected true or false");
        };
    }

    public static int integer(String text, int min) {
        boolean digits = text.matches("[-+]?(?:[0-9]{1,10}|[0-9]{1,3}(?:_[0-9]{3}){1,3})");
        long value = digits ? Long.parseLong(text.replace("_", "")) : Long.MIN_VALUE;
        if (value < min || value > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("expected a whole number from " + min + " to " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** A number without a unit must be at least {@code leastWithoutUnit}. */
    public static long size(String text, long leastWithoutUnit) {
        long bytes = sum(text, BYTES, 1);
        if (bytes < 1) {
            throw new IllegalArgumentException("expected a size above zero, such as 4096, 512KiB, 64MiB or 1GB");
        } else if (bytes < leastWithoutUnit && Character.isDigit(text.charAt(text.length() - 1))) {
            throw new IllegalArgumentException(
                    "a number without a unit counts bytes, and that is too few to hold anything. Add the unit, as in "
                            + bytes + "MiB");
        }
        return bytes;
    }

    public static Duration duration(String text, Duration min) {
        long millis = text.equals("0") ? 0 : text.matches("[Pp].*") ? iso8601(text) : sum(text, MILLIS, 6);
        if (millis < 0 || millis < min.toMillis()) {
            throw new IllegalArgumentException("expected a time with its unit, such as 500ms, 10s, 5m, 1h or 7d"
                    + (min.isZero() ? "" : ", of at least " + min.toMillis() + "ms"));
        }
        return Duration.ofMillis(millis);
    }

    private static long iso8601(String text) {
        try {
            return text.matches("(?i)P[0-9]+W")
                    ? sum(text.substring(1), MILLIS, 1)
                    : Duration.parse(text).toMillis();
        } catch (DateTimeParseException | ArithmeticException e) {
            return -1;
        }
    }

    /** Adds up amounts in falling units, as in {@code 1h30m}. Returns -1 for any other text, or too large a sum. */
    private static long sum(String text, Map<String, BigDecimal> units, int maxParts) {
        Matcher part = AMOUNT.matcher(text);
        BigDecimal sum = BigDecimal.ZERO;
        BigDecimal previous = BigDecimal.valueOf(Long.MAX_VALUE);
        for (int parts = 0; parts < maxParts && part.lookingAt(); parts++) {
            BigDecimal unit = units.get(part.group(2).toLowerCase(Locale.ROOT));
            if (unit == null || unit.compareTo(previous) >= 0) {
                break;
            }
            sum = sum.add(new BigDecimal(part.group(1).replace("_", "")).multiply(unit));
            if (part.end() == text.length()) {
                return sum.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0 ? -1 : sum.longValue();
            }
            previous = unit;
            part.region(part.end(), text.length());
        }
        return -1;
    }
}
