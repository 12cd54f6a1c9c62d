package dev.volley.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --stack} option of the commands that have one. */
final class StackOption {
    static final String KEY = "volley.stack";

    @Option(names = "--stack", paramLabel = "NAME", description = "Use this HTTP stack; 'volley providers' lists them.")
    @Nullable
    String name;

    /** Returns a copy of the settings, with the stack if one was named. */
    Map<String, String> addedTo(Map<String, String> settings) {
        Map<String, String> all = new LinkedHashMap<>(settings);
        if (name != null) {
            all.put(KEY, name);
        }
        return all;
    }
}
