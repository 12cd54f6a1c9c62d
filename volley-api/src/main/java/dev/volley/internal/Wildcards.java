package dev.volley.internal;

/** Matches patterns in which {@code *} stands for any text. A regular expression would backtrack at every star. */
public final class Wildcards {
    private Wildcards() {}

    /** Returns whether the pattern describes the whole text, with regard to case. */
    public static boolean matches(String pattern, String text) {
        String[] parts = pattern.split("\\*", -1);
        if (parts.length == 1 || !text.startsWith(parts[0])) {
            return pattern.equals(text);
        }
        // The earliest place for each part leaves the most room for those after it.
        int at = parts[0].length();
        for (int i = 1; i < parts.length - 1; i++) {
            int found = text.indexOf(parts[i], at);
            if (found < 0) {
                return false;
            }
            at = found + parts[i].length();
        }
        String last = parts[parts.length - 1];
        return text.length() - last.length() >= at && text.endsWith(last);
    }
}
