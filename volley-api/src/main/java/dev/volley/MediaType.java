package dev.volley;

import dev.volley.internal.Syntax;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The type and charset of a Content-Type value (RFC 9110 §8.3). Immutable. */
public final class MediaType {
    private static final Pattern PARAMETER =
            Pattern.compile(";\\s*+([^\\s;=]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|'([^';]*+)'|([^\\s;,]*+))");

    private static final Pattern QUOTED_PAIR = Pattern.compile("\\\\(.)");

    private final String essence;
    private final @Nullable String charsetName;

    private MediaType(String essence, @Nullable String charsetName) {
        this.essence = essence;
        this.charsetName = charsetName;
    }

    /** Reads a Content-Type value, forgiving case, spaces and quotes. Empty if it has no {@code type/subtype}. */
    public static Optional<MediaType> parse(String text) {
        int end = 0;
        while (end < text.length() && text.charAt(end) != ';' && text.charAt(end) != ',') {
            end++;
        }
        String essence = text.substring(0, end).trim().toLowerCase(Locale.ROOT);
        int slash = essence.indexOf('/');
        if (slash < 0
                || !Syntax.isToken(essence.substring(0, slash))
                || !Syntax.isToken(essence.substring(slash + 1))) {
            return Optional.empty();
        }
        return Optional.of(new MediaType(essence, end == text.length() ? null : charsetParameter(text)));
    }

    private static @Nullable String charsetParameter(String text) {
        for (Matcher parameter = PARAMETER.matcher(text); parameter.find(); ) {
            if (parameter.group(1).equalsIgnoreCase("charset")) {
                int group = parameter.group(2) != null ? 2 : parameter.group(3) != null ? 3 : 4;
                return QUOTED_PAIR
                        .matcher(parameter.group(group))
                        .replaceAll("$1")
                        .trim();
            }
        }
        return null;
    }

    /** Returns the lower-case part before the slash, such as {@code application}. */
    public String type() {
        return essence.substring(0, essence.indexOf('/'));
    }

    /** Returns the lower-case part after the slash, such as {@code problem+json}. */
    public String subtype() {
        return essence.substring(essence.indexOf('/') + 1);
    }

    /** Returns the declared charset, if there is one and this JVM knows it. */
    public Optional<Charset> charset() {
        try {
            return Optional.ofNullable(charsetName).map(Charset::forName);
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** Returns whether a charset is declared, known to this JVM or not. */
    boolean namesCharset() {
        return charsetName != null && !charsetName.isEmpty();
    }

    /** Returns {@code type/subtype} in lower case, without parameters. */
    @Override
    public String toString() {
        return essence;
    }
}
