package dev.volley.engine.settings;

import dev.volley.internal.Quantities;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a rate such as {@code 20/s}, {@code 600/m}, {@code 100/10s} or nginx's {@code 20r/s}. */
final class Rates {
    private static final Pattern RATE =
            Pattern.compile("(?i)([0-9]{1,9}(?:\\.[0-9]{1,9})?)\\h*+(?:r|req|requests?)?\\h*+(?:/|per\\h)\\h*+(.+)");

    private Rates() {}

    static boolean isNone(String text) {
        return text.matches("(?i)none|off|no|false");
    }

    /** Returns the number a second, or 0 for no limit. */
    static double parse(String text) {
        if (isNone(text)) {
            return 0;
        }
        Matcher rate = RATE.matcher(text);
        try {
            if (rate.matches() && Double.parseDouble(rate.group(1)) > 0) {
                String period = Character.isDigit(rate.group(2).charAt(0)) ? rate.group(2) : "1" + rate.group(2);
                return Double.parseDouble(rate.group(1))
                        * 1000
                        / Quantities.duration(period, Duration.ofMillis(1)).toMillis();
            }
        } catch (IllegalArgumentException notAPeriod) {
            // The message below says more than that of a time.
        }
        throw new IllegalArgumentException(
                "expected a number of requests above zero in a time, such as 20/s or 600/m, or none");
    }
}
