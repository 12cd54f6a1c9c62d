package dev.volley.engine.caching;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Parses the three date formats of RFC 9110 §5.6.7, strictly except for letter case (RFC 9111 §4.2). */
public final class HttpDate {
    /** What an unreadable date gives. It is earlier than any other. */
    public static final long INVALID = Long.MIN_VALUE;

    private static final List<String> DAYS =
            List.of("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday");
    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

    private HttpDate() {}

    /**
     * Returns milliseconds since 1970, or {@link #INVALID}.
     *
     * @param nowMillis decides the century of a two-digit year
     */
    public static long parse(@Nullable String text, long nowMillis) {
        if (text == null || !startsWithDay(text)) {
            return INVALID;
        } else if (hasShape(text, 3, ", ## ??? #### ##:##:## GMT")) {
            return millis(number(text, 12, 4), text, 8, number(text, 5, 2), 17);
        } else if (hasShape(text, 3, " ??? ## ##:##:## ####")) {
            return millis(number(text, 20, 4), text, 4, number(text, 8, 2), 11);
        } else if (hasShape(text, 3, " ???  # ##:##:## ####")) {
            return millis(number(text, 20, 4), text, 4, number(text, 9, 1), 11);
        }
        int comma = text.indexOf(',');
        if (comma < 0
                || DAYS.stream().noneMatch(text.substring(0, comma)::equalsIgnoreCase)
                || !hasShape(text, comma, ", ##-???-## ##:##:## GMT")) {
            return INVALID;
        }
        int latest = utc(nowMillis).getYear() + 50;
        int year = latest - Math.floorMod(latest - number(text, comma + 9, 2), 100);
        return millis(year, text, comma + 5, number(text, comma + 2, 2), comma + 12);
    }

    static String format(long millis) {
        LocalDateTime time = utc(millis);
        int month = 3 * (time.getMonthValue() - 1);
        return DAYS.get(time.getDayOfWeek().getValue() - 1).substring(0, 3) + ", " + twoDigits(time.getDayOfMonth())
                + " "
                + MONTHS.substring(month, month + 3) + " " + twoDigits(time.getYear() / 100)
                + twoDigits(time.getYear() % 100) + " " + twoDigits(time.getHour()) + ":"
                + twoDigits(time.getMinute()) + ":" + twoDigits(time.getSecond()) + " GMT";
    }

    private static String twoDigits(int number) {
        return number < 10 ? "0" + number : Integer.toString(number);
    }

    private static LocalDateTime utc(long millis) {
        return LocalDateTime.ofEpochSecond(Math.floorDiv(millis, 1000), 0, ZoneOffset.UTC);
    }

    private static boolean startsWithDay(String text) {
        for (String day : DAYS) {
            if (text.regionMatches(true, 0, day, 0, 3)) {
                return true;
            }
        }
        return false;
    }

    /** In the shape, {@code #} is a digit and {@code ?} any character. */
    private static boolean hasShape(String text, int from, String shape) {
        if (text.length() != from + shape.length()) {
            return false;
        }
        for (int i = 0; i < shape.length(); i++) {
            char c = text.charAt(from + i);
            char wanted = shape.charAt(i);
            if (wanted == '#' ? c < '0' || c > '9' : wanted != '?' && wanted != Character.toUpperCase(c)) {
                return false;
            }
        }
        return true;
    }

    private static long millis(int year, String text, int monthAt, int day, int timeAt) {
        int month = 1;
        while (month <= 12 && !text.regionMatches(true, monthAt, MONTHS, 3 * (month - 1), 3)) {
            month++;
        }
        int hour = number(text, timeAt, 2);
        int minute = number(text, timeAt + 3, 2);
        int second = number(text, timeAt + 6, 2);
        if (hour > 23 || minute > 59 || second > 60) {
            return INVALID;
        }
        try {
            return (((LocalDate.of(year, month, day).toEpochDay() * 24 + hour) * 60 + minute) * 60 + second) * 1000;
        } catch (DateTimeException noSuchDay) {
            return INVALID;
        }
    }

    private static int number(String text, int from, int digits) {
        return Integer.parseInt(text, from, from + digits, 10);
    }
}
