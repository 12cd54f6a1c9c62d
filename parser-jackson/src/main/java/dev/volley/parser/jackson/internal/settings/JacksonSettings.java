package dev.volley.parser.jackson.internal.settings;

import dev.volley.spi.Setting;

/** The parser's settings. They load without Jackson's jars. */
public final class JacksonSettings {
    /** How deeply arrays and objects may nest. It outranks the key that all JSON parsers share. */
    public static final Setting<Integer> MAX_DEPTH = Setting.integer("volley.parser.jackson.max-depth", 1);

    private JacksonSettings() {}
}
