package dev.volley.spi;

import dev.volley.ConfigurationException;
import dev.volley.internal.Quantities;
import dev.volley.internal.Syntax;
import dev.volley.internal.ValueSyntax;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A key that a plugin reads, with its type and default. Immutable.
 *
 * @param <T> the type of the value
 */
public final class Setting<T> {
    private static final Pattern KEY = Pattern.compile("volley(\\.[a-z0-9-]+)+");

    private final String key;
    private final Function<String, T> parser;
    private final @Nullable String defaultText;
    private final boolean secret;

    private Setting(String key, Function<String, T> parser, @Nullable String defaultText, boolean secret) {
        if (!KEY.matcher(key).matches()) {
            throw new IllegalArgumentException("A key is lower-case words after \"volley.\": " + Syntax.quote(key));
        }
        this.key = key;
        this.parser = parser;
        this.defaultText = defaultText;
        this.secret = secret;
    }

    /**
     * Returns a setting with no default.
     *
     * @param parser throws {@link IllegalArgumentException} for a bad value, with a message such as "expected a
     *     port" that does not repeat the value
     */
    public static <T> Setting<T> of(String key, Function<String, T> parser) {
        return new Setting<>(key, parser, null, false);
    }

    /** Returns a setting of {@code true} or {@code false}, also written as yes and no, on and off, or 1 and 0. */
    public static Setting<Boolean> flag(String key) {
        return of(key, Quantities::flag);
    }

    /** Returns a setting of a whole number that is at least {@code min}. */
    public static Setting<Integer> integer(String key, int min) {
        return of(key, text -> Quantities.integer(text, min));
    }

    /** Returns a setting of a positive number of bytes, such as {@code 4096}, {@code 64KiB}, {@code 256m} or {@code 1GB}. */
    public static Setting<Long> size(String key) {
        return size(key, 1);
    }

    /**
     * As {@link #size(String)}, for a store that is useless below some size. A number without a unit is refused if it
     * is below that size, because someone who writes {@code 256} there means megabytes.
     */
    public static Setting<Long> size(String key, long leastWithoutUnit) {
        return of(key, text -> Quantities.size(text, leastWithoutUnit));
    }

    /**
     * Returns a setting of a file or folder, which need not exist. A leading {@code ~} is the user's home, variables
     * such as {@code $HOME} and <code>${user.home}</code> are filled in, and a {@code file:} URL is its path. A path
     * that exists as it is written is taken so.
     */
    public static Setting<Path> path(String key) {
        return of(key, ValueSyntax::path);
    }

    /** Returns a setting of a time that is at least {@code min}, such as {@code 10s}, {@code 1h30m} or {@code PT10S}. */
    public static Setting<Duration> duration(String key, Duration min) {
        return of(key, text -> Quantities.duration(text, min));
    }

    /** Returns a copy with a default, written as a user would write the value. */
    public Setting<T> withDefault(String text) {
        return new Setting<>(key, parser, text, secret);
    }

    /** Returns a copy whose value is never shown in a message. */
    public Setting<T> asSecret() {
        return new Setting<>(key, parser, defaultText, true);
    }

    /** Returns the key. */
    public String key() {
        return key;
    }

    /** Returns the default as text, if there is one. */
    public Optional<String> defaultText() {
        return Optional.ofNullable(defaultText);
    }

    T parse(String text, String source) {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException e) {
            // The exception is not kept as the cause, because its message could repeat a secret.
            String reason = Syntax.printable(String.valueOf(e.getMessage()).replace(secret ? text : "***", "***"));
            throw new ConfigurationException(
                    "Bad value " + (secret ? "" : Syntax.quote(text) + " ") + "for " + key + ", from " + source + ": "
                            + reason,
                    null);
        }
    }

    @Override
    public String toString() {
        return key;
    }
}
