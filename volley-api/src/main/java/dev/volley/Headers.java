package dev.volley;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.Syntax;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An immutable list of header fields. Names match without regard to case; repeats and order are kept. */
public final class Headers {
    private static final Headers EMPTY = new Headers(new String[0]);

    /** Up to this number of lines, a linear search is cheaper than building a set. */
    private static final int FEW = 16;

    private final String[] pairs;

    private Headers(String[] pairs) {
        this.pairs = pairs;
    }

    /**
     * Returns headers from names and values in turn.
     *
     * @throws IllegalArgumentException if the last name has no value
     */
    public static Headers of(String... namesAndValues) {
        if (namesAndValues.length % 2 != 0) {
            throw new IllegalArgumentException("Expected names and values in turn, but the last name has no value");
        }
        if (namesAndValues.length == 0) {
            return EMPTY;
        }
        String[] pairs = namesAndValues.clone();
        for (int i = 0; i < pairs.length; i += 2) {
            requireNonNull(pairs[i], "header name");
            pairs[i + 1] = trim(requireNonNull(pairs[i + 1], "header value"));
        }
        return new Headers(pairs);
    }

    /** Returns whether a request cannot set this field because the stack writes it, as it does Host and Content-Length. */
    public static boolean isWrittenByStack(String name) {
        return Syntax.isReserved(name);
    }

    /** Returns the first value of the field. */
    public Optional<String> first(String name) {
        int at = indexOf(name, 0);
        return at < 0 ? Optional.empty() : Optional.of(pairs[at + 1]);
    }

    /** Returns one value for each line of the field, in order. Values are not split at commas. */
    public List<String> all(String name) {
        int at = indexOf(name, 0);
        if (at < 0) {
            return List.of();
        }
        List<String> values = new ArrayList<>(2);
        for (; at >= 0; at = indexOf(name, at + 2)) {
            values.add(pairs[at + 1]);
        }
        return Collections.unmodifiableList(values);
    }

    /** Returns whether the field is present. */
    public boolean contains(String name) {
        return indexOf(name, 0) >= 0;
    }

    /** Gives each name and value to the action, in order. */
    public void forEach(BiConsumer<String, String> action) {
        for (int i = 0; i < pairs.length; i += 2) {
            action.accept(pairs[i], pairs[i + 1]);
        }
    }

    /** Returns the number of lines. */
    public int size() {
        return pairs.length / 2;
    }

    /** Returns the name of the line at an index below {@link #size}. */
    public String name(int index) {
        return pairs[Objects.checkIndex(index, size()) * 2];
    }

    /** Returns the value of the line at an index below {@link #size}. */
    public String value(int index) {
        return pairs[Objects.checkIndex(index, size()) * 2 + 1];
    }

    /** Returns a copy in which the field has only this value. */
    public Headers with(String name, String value) {
        return without(name).plus(name, value);
    }

    /** Returns a copy in which each field of {@code others} replaces the field of its name. */
    public Headers with(Headers others) {
        if (pairs.length == 0 || others.pairs.length == 0) {
            return pairs.length == 0 ? others : this;
        }
        Predicate<String> replaced = others.size() <= FEW ? others::contains : others.names()::contains;
        String[] kept = filter((name, value) -> !replaced.test(name)).pairs;
        String[] joined = Arrays.copyOf(kept, kept.length + others.pairs.length);
        System.arraycopy(others.pairs, 0, joined, kept.length, others.pairs.length);
        return new Headers(joined);
    }

    /** Returns a copy with one more line at the end. */
    public Headers plus(String name, String value) {
        String[] longer = Arrays.copyOf(pairs, pairs.length + 2);
        longer[pairs.length] = requireNonNull(name, "header name");
        longer[pairs.length + 1] = trim(requireNonNull(value, "header value"));
        return new Headers(longer);
    }

    /** Returns a copy without the field. */
    public Headers without(String name) {
        return contains(name) ? filter((other, value) -> !other.equalsIgnoreCase(name)) : this;
    }

    /** Returns a copy with the lines whose name and value the test accepts. */
    public Headers filter(BiPredicate<String, String> keep) {
        String[] kept = new String[pairs.length];
        int length = 0;
        for (int i = 0; i < pairs.length; i += 2) {
            if (keep.test(pairs[i], pairs[i + 1])) {
                kept[length++] = pairs[i];
                kept[length++] = pairs[i + 1];
            }
        }
        return length == pairs.length ? this : new Headers(Arrays.copyOf(kept, length));
    }

    private Set<String> names() {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        forEach((name, value) -> names.add(name));
        return names;
    }

    private int indexOf(String name, int from) {
        int length = name.length();
        for (int i = from; i < pairs.length; i += 2) {
            String candidate = pairs[i];
            if (candidate.length() == length && (candidate.equals(name) || candidate.equalsIgnoreCase(name))) {
                return i;
            }
        }
        return -1;
    }

    /**
     * Removes the spaces and tabs around a value (RFC 9110 §5.5). Line breaks are kept, so that the value is refused
     * later.
     */
    private static String trim(String value) {
        int start = 0;
        int end = value.length();
        while (start < end && (value.charAt(start) == ' ' || value.charAt(start) == '\t')) {
            start++;
        }
        while (end > start && (value.charAt(end - 1) == ' ' || value.charAt(end - 1) == '\t')) {
            end--;
        }
        return value.substring(start, end);
    }

    /** Returns whether the other has the same lines in the same order, whatever the case of the names. */
    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Headers that) || pairs.length != that.pairs.length) {
            return false;
        }
        for (int i = 0; i < pairs.length; i += 2) {
            if (!pairs[i + 1].equals(that.pairs[i + 1]) || !pairs[i].equalsIgnoreCase(that.pairs[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        int hash = 1;
        for (int i = 1; i < pairs.length; i += 2) {
            hash = 31 * hash + pairs[i].hashCode();
        }
        return hash;
    }

    /** Lists the names only, since any value may be a secret. */
    @Override
    public String toString() {
        StringJoiner names = new StringJoiner(", ", "Headers[", "]");
        forEach((name, value) -> names.add(Syntax.printable(name)));
        return names.toString();
    }
}
