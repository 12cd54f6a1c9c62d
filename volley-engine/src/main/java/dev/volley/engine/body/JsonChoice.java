package dev.volley.engine.body;

import dev.volley.spi.json.JsonBodyParser;
import dev.volley.spi.json.JsonLibrary;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Among several JSON parsers, gives a type to the one whose library it was written for. Thread-safe. */
final class JsonChoice {
    /**
     * At most this many elements of a collection are inspected. The limit also ends the search in a collection that
     * contains itself.
     */
    private static final int MAX_ELEMENTS = 1000;

    private static final int MAX_REMEMBERED = 1000;

    private final List<NamedParser> parsers;
    private final boolean several;
    private final Map<Set<Type>, List<NamedParser>> owners = new ConcurrentHashMap<>();

    /** The parsers come in their order of preference. */
    JsonChoice(Stream<NamedParser> all) {
        parsers = all.filter(named -> libraryOf(named) != null).toList();
        several = parsers.stream().map(JsonChoice::libraryOf).distinct().count() > 1;
    }

    NamedParser forType(NamedParser chosen, Type type) {
        return several && libraryOf(chosen) != null ? owner(chosen, Set.of(type)) : chosen;
    }

    /** The class of a list or a map says nothing, so its elements are looked at. */
    NamedParser forValue(NamedParser chosen, Object value) {
        if (!several || libraryOf(chosen) == null) {
            return chosen;
        }
        Set<Type> types = new HashSet<>();
        Deque<Object> due = new ArrayDeque<>(List.of(value));
        for (int room = MAX_ELEMENTS; !due.isEmpty(); ) {
            Object next = due.remove();
            types.add(next.getClass());
            List<?> elements =
                    elementsOf(next).limit(room).filter(Objects::nonNull).toList();
            room -= elements.size();
            due.addAll(elements);
        }
        return owner(chosen, types);
    }

    private static Stream<?> elementsOf(Object value) {
        if (value instanceof Map<?, ?> map) {
            return map.values().stream();
        } else if (value instanceof Object[] array) {
            return Arrays.stream(array);
        }
        return value instanceof Collection<?> collection ? collection.stream() : Stream.empty();
    }

    private NamedParser owner(NamedParser chosen, Set<Type> types) {
        if (owners.size() > MAX_REMEMBERED) {
            owners.clear();
        }
        List<NamedParser> fit = owners.computeIfAbsent(
                types,
                key -> parsers.stream()
                        .filter(named -> named.parser() instanceof JsonBodyParser json
                                && json.library().owns(key))
                        .toList());
        return fit.isEmpty() || fit.contains(chosen) ? chosen : fit.get(0);
    }

    private static @Nullable JsonLibrary libraryOf(NamedParser named) {
        return named.parser() instanceof JsonBodyParser json ? json.library() : null;
    }
}
