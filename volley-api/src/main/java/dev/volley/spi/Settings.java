package dev.volley.spi;

import dev.volley.ConfigurationException;
import dev.volley.internal.Syntax;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The values of a queue's settings, in layers. Immutable. A blank value counts as not set. */
public final class Settings {
    private record Value(String text, String source) {}

    private final Map<String, Value> values;

    private Settings(Map<String, Value> values) {
        this.values = values;
    }

    /** Returns settings in which nothing is set. */
    public static Settings defaults() {
        return new Settings(Map.of());
    }

    /**
     * Returns a copy in which these values replace those of the same key.
     *
     * @param source where they came from, for messages, such as "a system property"
     */
    public Settings with(Map<String, String> stronger, String source) {
        Map<String, Value> merged = new HashMap<>(values);
        // Messages quote the source, which can hold a key or a file name as somebody typed it.
        String shown = Syntax.printable(source);
        stronger.forEach((key, text) -> {
            if (!text.isBlank()) {
                merged.put(key, new Value(text.strip(), shown));
            }
        });
        return new Settings(merged);
    }

    /** Returns a copy in which the setting is not set. */
    public Settings without(Setting<?> setting) {
        Map<String, Value> fewer = new HashMap<>(values);
        fewer.remove(setting.key());
        return new Settings(fewer);
    }

    /**
     * Returns the value or the default, or empty if there is neither.
     *
     * @throws ConfigurationException for a bad value, naming its key and source
     */
    public <T> Optional<T> find(Setting<T> setting) {
        Value value = values.get(setting.key());
        return value != null
                ? Optional.of(setting.parse(value.text(), value.source()))
                : setting.defaultText().map(text -> setting.parse(text, source(setting)));
    }

    /**
     * Returns the value or the default.
     *
     * @throws ConfigurationException for a bad value, or if there is neither
     */
    public <T> T get(Setting<T> setting) {
        return find(setting).orElseThrow(() -> new ConfigurationException(setting.key() + " must be set", null));
    }

    /** Returns where the value came from, in words. */
    public String source(Setting<?> setting) {
        Value value = values.get(setting.key());
        return value == null ? "the default" : value.source();
    }
}
