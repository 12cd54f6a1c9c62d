package dev.volley;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;

/**
 * Names a generic type: {@code new TypeRef<List<User>>() {}}.
 *
 * @param <T> the type
 */
public abstract class TypeRef<T> {
    private final Type type;

    /** Captures the type argument, which must be a type and not a type variable. */
    protected TypeRef() {
        if (!(getClass().getGenericSuperclass() instanceof ParameterizedType declared)
                || declared.getActualTypeArguments()[0] instanceof TypeVariable<?>) {
            throw new IllegalArgumentException("A TypeRef needs a concrete type, as in new TypeRef<List<User>>() {}");
        }
        type = declared.getActualTypeArguments()[0];
    }

    /** Returns the captured type. */
    public final Type type() {
        return type;
    }
}
