package dev.volley.engine.caching;

import dev.volley.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The syntax that header fields share (RFC 9110 §5.6). */
public final class Fields {
    /** RFC 9111 §1.2.2: what a larger number of seconds counts as. */
    private static final long MAX_SECONDS = 1L << 31;

    private Fields() {}

    /** Returns the members of a list field over all its lines, trimmed, without the empty ones. */
    static List<String> members(Headers headers, String name) {
        List<String> lines = headers.all(name);
        if (lines.isEmpty()) {
            return List.of();
        }
        List<String> members = new ArrayList<>(4);
        for (String line : lines) {
            split(line, members);
        }
        return members;
    }

    /** Returns the members of a list of names, in lower case, sorted and without repeats. */
    static List<String> names(Headers headers, String name) {
        List<String> members = members(headers, name);
        return switch (members.size()) {
            case 0 -> members;
            case 1 -> List.of(lowerCase(members.get(0)));
            default ->
                members.stream().map(Fields::lowerCase).distinct().sorted().toList();
        };
    }

    /** Splits at the commas outside quoted strings. An unclosed quote does not protect the commas after it. */
    static void split(String line, List<String> members) {
        int start = 0;
        boolean quotesClose = true;
        int i = 0;
        while (i <= line.length()) {
            char c = i < line.length() ? line.charAt(i) : ',';
            if (c == '"' && quotesClose) {
                int end = closingQuote(line, i);
                quotesClose = end >= 0;
                i = Math.max(i, end);
            } else if (c == ',') {
                String member = line.substring(start, i).trim();
                if (!member.isEmpty()) {
                    members.add(member);
                }
                start = i + 1;
            }
            i++;
        }
    }

    private static int closingQuote(String line, int open) {
        int i = open + 1;
        while (i < line.length() && line.charAt(i) != '"') {
            i += line.charAt(i) == '\\' ? 2 : 1;
        }
        return i < line.length() ? i : -1;
    }

    /** Returns what a quoted string holds, and any other text as it is. */
    static String unquote(String text) {
        if (!text.startsWith("\"") || closingQuote(text, 0) != text.length() - 1) {
            return text;
        }
        return text.substring(1, text.length() - 1).replaceAll("\\\\(.)", "$1");
    }

    /** Returns delta-seconds in milliseconds, or -1 if the text is anything but digits. */
    public static long secondsAsMillis(String text) {
        long seconds = number(text, MAX_SECONDS);
        return seconds < 0 ? -1 : seconds * 1000;
    }

    /** Returns the digits as a number of at most {@code max}, or -1 if the text is anything else. */
    public static long number(String text, long max) {
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '0' || c > '9') {
                return -1;
            }
            value = Math.min(max, value * 10 + (c - '0'));
        }
        return text.isEmpty() ? -1 : value;
    }

    /** Returns the value of a field that may stand once, or null if it is absent or its lines disagree. */
    static @Nullable String single(Headers headers, String name) {
        String found = null;
        for (int i = 0; i < headers.size(); i++) {
            String candidate = headers.name(i);
            if (candidate.length() == name.length() && candidate.equalsIgnoreCase(name)) {
                if (found != null && !found.equals(headers.value(i))) {
                    return null;
                }
                found = headers.value(i);
            }
        }
        return found;
    }

    static String lowerCase(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
