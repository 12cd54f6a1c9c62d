package dev.volley.internal;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What people bring to a setting's value from other formats: comments, quotes, semicolons, variables and {@code ~}. */
public final class ValueSyntax {
    private static final Pattern COMMENT = Pattern.compile("\\h(?:(#++|;|//)(?=\\h)|#(?![0-9]))");

    private static final Pattern QUOTED = Pattern.compile("(?s)([\"'])(.+)\\1");

    /** Spring's and the shell's form, with an optional default. */
    private static final String BRACED = "\\$\\{([A-Za-z_][\\w.-]*+)(?::-?([^{}]*+))?}";

    private static final Pattern PLACEHOLDER = Pattern.compile(BRACED);

    /** Also the forms of Kubernetes, Windows and the shell. A bare name is in upper case, or starts the value. */
    private static final Pattern VARIABLE = Pattern.compile(BRACED
            + "|\\$\\(([A-Za-z_]\\w*+)\\)|%([A-Za-z_]\\w{2,}+)%|\\$([A-Z_][A-Z0-9_]*+)(?![a-z])|^\\$([A-Za-z_]\\w*+)");

    private ValueSyntax() {}

    public static boolean hasComment(String text) {
        return commentStart(text) < text.length();
    }

    /** Returns the text's length if it has no comment. Neither "Room #2" nor "a #b/c" has one. */
    private static int commentStart(String text) {
        int lastSlash = Math.max(text.lastIndexOf('/'), text.lastIndexOf('\\'));
        for (Matcher mark = COMMENT.matcher(text); mark.find(); ) {
            if (mark.group(1) != null || mark.start() > lastSlash) {
                return mark.start();
            }
        }
        return text.length();
    }

    public static boolean isQuoted(String text) {
        return QUOTED.matcher(text).matches();
    }

    public static boolean hasPlaceholder(String text) {
        return PLACEHOLDER.matcher(text).find();
    }

    /** Returns the text without a comment or a semicolon at its end, and without quotes or odd spaces around it. */
    public static String bare(String text) {
        String value = text.substring(0, commentStart(text)).replaceAll("^\\h++|(?<![\\h;])[\\h;]++$", "");
        Matcher quoted = QUOTED.matcher(value);
        return quoted.matches() ? quoted.group(2) : value;
    }

    /** Fills in each {@code ${NAME}} that has a value or a default, and leaves the others. */
    public static String fillPlaceholders(String text) {
        return fill(PLACEHOLDER, text);
    }

    /** Fills in each variable, in any form, that has a value or a default, and leaves the others. */
    public static String fillVariables(String text) {
        return fill(VARIABLE, text);
    }

    /** Returns the name of the first variable that has neither a value nor a default. */
    public static Optional<String> unsetVariable(String text) {
        return VARIABLE.matcher(text)
                .results()
                .filter(variable -> valueOf(variable) == null)
                .map(ValueSyntax::nameOf)
                .findFirst();
    }

    private static String fill(Pattern variables, String text) {
        return variables.matcher(text).replaceAll(variable -> {
            String value = valueOf(variable);
            return Matcher.quoteReplacement(value == null ? variable.group() : value);
        });
    }

    private static String nameOf(MatchResult variable) {
        int group = 1;
        while (variable.group(group) == null) {
            group++;
        }
        return variable.group(group);
    }

    private static @Nullable String valueOf(MatchResult variable) {
        String name = nameOf(variable);
        String value = System.getProperty(name, System.getenv(name));
        if (value != null && !value.isEmpty()) {
            return value;
        } else if (variable.group(2) != null) {
            return variable.group(2);
        }
        // A service is often started without HOME, and Windows has none.
        return name.equals("HOME") ? System.getProperty("user.home") : null;
    }

    /**
     * Reads a path as a shell would. One that exists as it is written is taken so, which is how a name can hold any
     * character.
     *
     * @throws IllegalArgumentException with the cause, which does not repeat the text
     */
    public static Path path(String text) {
        try {
            Path written = asWritten(text);
            if (written != null) {
                return written;
            } else if (!bare(text).equals(text)) {
                throw new IllegalArgumentException("expected a path without quotes, a comment or a semicolon");
            } else if (unsetVariable(text).isPresent()) {
                throw new IllegalArgumentException("expected a path whose variables are set");
            }
            return filledPath(fillVariables(text));
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("expected a path", e);
        }
    }

    private static @Nullable Path asWritten(String text) {
        try {
            Path path = Path.of(inHome(text));
            return Files.exists(path) ? path : null;
        } catch (InvalidPathException notOnThisSystem) {
            return null;
        }
    }

    private static Path filledPath(String text) {
        if (text.startsWith("file:/")) {
            return Path.of(URI.create(text.replace(" ", "%20").replaceFirst("^file://localhost/", "file:///")));
        }
        String plain = text.startsWith("file:") ? text.substring("file:".length()) : text;
        if (plain.matches("(?is)(?:classpath\\*?:|[a-z][a-z0-9+]+://).*")) {
            throw new IllegalArgumentException("expected a path on this machine, not a URL or a class path resource");
        }
        String path = inHome(plain);
        if (path.startsWith("~")) {
            throw new IllegalArgumentException("~ stands only for your own home, as in ~/cache. Write the whole path");
        }
        return Path.of(path);
    }

    private static String inHome(String text) {
        boolean home = text.equals("~") || text.startsWith("~/") || text.startsWith("~" + File.separator);
        return home ? System.getProperty("user.home") + text.substring(1) : text;
    }
}
