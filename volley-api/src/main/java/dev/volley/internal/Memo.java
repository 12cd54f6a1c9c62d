package dev.volley.internal;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A slot in each cache entry where the engine keeps what it has derived from that entry, so that the entry's headers
 * are parsed only once.
 */
public final class Memo {
    private static volatile @Nullable Function<Object, Memo> finder;

    private volatile @Nullable Object value;

    public Memo() {}

    /** Called by the entry's class, before there is any entry. */
    public static void install(Function<Object, Memo> memoOfEntry) {
        finder = memoOfEntry;
    }

    /** Returns what the function derives from the entry, and remembers the latest such value. */
    public static <E, V> V derive(E entry, Class<V> type, Function<E, V> function) {
        Memo memo = requireNonNull(finder).apply(entry);
        Object known = memo.value;
        if (known != null && type.isInstance(known)) {
            return type.cast(known);
        }
        V derived = function.apply(entry);
        memo.value = derived;
        return derived;
    }
}
