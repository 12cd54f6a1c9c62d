package dev.volley;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An iterator over the values of a supplier, which ends when that returns null. It fetches a value only on demand. */
final class Lookahead<T> implements Iterator<T> {
    private final Supplier<@Nullable T> supplier;
    private @Nullable T next;

    Lookahead(Supplier<@Nullable T> supplier) {
        this.supplier = supplier;
    }

    @Override
    public boolean hasNext() {
        if (next == null) {
            next = supplier.get();
        }
        return next != null;
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T value = requireNonNull(next);
        next = null;
        return value;
    }
}
