package dev.volley.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;

/** The names of rows and contestants on the command line and in the report. */
final class Names {
    private Names() {}

    static String of(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static String of(Collection<? extends Enum<?>> values) {
        return values.stream().map(Names::of).collect(joining(", "));
    }

    /** Reads names with commas between them. One that ends in {@code *} stands for all that begin so. */
    static <E extends Enum<E>> EnumSet<E> parse(Class<E> type, String names) {
        EnumSet<E> chosen = EnumSet.noneOf(type);
        for (String name : names.split(",", -1)) {
            EnumSet<E> matches = EnumSet.allOf(type);
            matches.removeIf(value -> name.endsWith("*")
                    ? !of(value).startsWith(name.substring(0, name.length() - 1))
                    : !of(value).equals(name));
            if (matches.isEmpty()) {
                throw new IllegalArgumentException(
                        "Unknown name '" + name + "'. Choose from " + of(EnumSet.allOf(type)));
            }
            chosen.addAll(matches);
        }
        return chosen;
    }
}
