package dev.volley;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Collects header lines in linear time, where adding each to an immutable {@link Headers} would be quadratic. Not
 * thread-safe.
 */
final class HeaderLines {
    private final List<String> pairs = new ArrayList<>();
    private final Set<String> names = new HashSet<>();

    void add(String name, String value) {
        names.add(name.toLowerCase(Locale.ROOT));
        Collections.addAll(pairs, name, value);
    }

    /** Adds the line in place of any of that name. */
    void set(String name, String value) {
        remove(name);
        add(name, value);
    }

    void remove(String name) {
        if (names.remove(name.toLowerCase(Locale.ROOT))) {
            Headers others = toHeaders().without(name);
            pairs.clear();
            others.forEach(this::add);
        }
    }

    Headers toHeaders() {
        return Headers.of(pairs.toArray(String[]::new));
    }
}
