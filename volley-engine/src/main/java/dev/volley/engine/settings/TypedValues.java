package dev.volley.engine.settings;

import dev.volley.ConfigurationException;
import dev.volley.engine.support.Log;
import dev.volley.internal.Syntax;
import dev.volley.internal.ValueSyntax;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Checks a setting's value, and forgives syntax from other configuration formats. A value that the setting accepts as
 * written is never changed. Only a refused value is tried again, without a trailing comment, quotes or a semicolon, and
 * with its variables filled in.
 */
final class TypedValues {
    /** A size without a unit that is smaller than this was probably meant in megabytes. */
    private static final long SUSPICIOUSLY_FEW_BYTES = 16_384;

    private TypedValues() {}

    /** Returns the settings with a value for this key that it accepts. */
    static Settings check(Setting<?> setting, Settings settings) {
        String text =
                settings.find(Setting.of(setting.key(), Function.identity())).orElse("");
        String source = settings.source(setting);
        try {
            parse(setting, settings)
                    .flatMap(value -> doubt(setting, text, value, source))
                    .ifPresent(doubt -> Log.warnAlways(Syntax.printable(setting + ", from " + source + ", " + doubt)));
            return settings;
        } catch (ConfigurationException refusal) {
            String bare = ValueSyntax.bare(text);
            // Part of a secret can look like a variable. So the variable is named only if the refusal already shows it.
            Optional<String> unset = ValueSyntax.unsetVariable(bare)
                    .map(name -> String.valueOf(refusal.getMessage()).contains(name)
                            ? ". The variable " + name + " is not set"
                            : ". It seems to name a variable that is not set");
            if (unset.isPresent()) {
                throw new ConfigurationException(refusal.getMessage() + unset.get(), null);
            }
            // If nothing is left of the value, the original stays in place and is refused again.
            Settings meant = settings.with(Map.of(setting.key(), ValueSyntax.fillVariables(bare)), source);
            parse(setting, meant);
            return meant;
        }
    }

    private static Optional<String> doubt(Setting<?> setting, String text, Object value, String source) {
        String taken = value instanceof Path ? value.toString() : text;
        if (ValueSyntax.hasComment(taken)) {
            return Optional.of("ends in what looks like a comment, which is taken as part of the value");
        } else if (ValueSyntax.hasPlaceholder(taken)
                || (value instanceof Path && !ValueSyntax.fillVariables(taken).equals(taken))) {
            return Optional.of("has what looks like a variable, which is taken as it is written");
        } else if (ValueSyntax.isQuoted(taken) && source.startsWith(Sources.ENVIRONMENT)) {
            return Optional.of("has quotes, which are taken as part of the value");
        } else if (value instanceof Long bytes
                && bytes < SUSPICIOUSLY_FEW_BYTES
                && text.matches("[0-9]+")
                && setting.key().matches("volley\\.cache\\..*-size|.*-buffered|.*-memory")) {
            return Optional.of("has no unit, so it is " + bytes + " bytes. Write " + bytes + "MiB or " + bytes + "B");
        }
        return Optional.empty();
    }

    private static Optional<?> parse(Setting<?> setting, Settings settings) {
        try {
            return settings.find(setting);
        } catch (ConfigurationException e) {
            throw e;
        } catch (RuntimeException e) {
            // Neither the message nor the cause: they could repeat a secret.
            throw new ConfigurationException(
                    Syntax.printable("Bad value for " + setting + ", from " + settings.source(setting)
                            + ": reading it threw " + e.getClass().getName()),
                    null);
        } catch (LinkageError e) {
            // The library of the plugin that declares it is missing, which counts only if that plugin is tried.
            Log.debug("Cannot check " + setting + ": " + e);
            return Optional.empty();
        }
    }
}
