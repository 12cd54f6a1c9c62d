package dev.volley;

import dev.volley.internal.Syntax;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HTTP request method. Immutable; equal by name, which is case-sensitive. */
public final class Method {
    public static final Method GET = new Method("GET", true, true);
    public static final Method HEAD = new Method("HEAD", true, true);
    public static final Method POST = new Method("POST", false, false);
    public static final Method PUT = new Method("PUT", false, true);
    public static final Method PATCH = new Method("PATCH", false, false);
    public static final Method DELETE = new Method("DELETE", false, true);
    public static final Method OPTIONS = new Method("OPTIONS", true, true);
    public static final Method TRACE = new Method("TRACE", true, true);

    /**
     * A safe method that carries its query in the body. It is retried like a GET, and its body is part of the cache
     * key.
     */
    public static final Method QUERY = new Method("QUERY", true, true);

    private static final List<Method> STANDARD = List.of(GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS, TRACE, QUERY);

    private final String name;
    private final boolean safe;
    private final boolean idempotent;

    private Method(String name, boolean safe, boolean idempotent) {
        this.name = name;
        this.safe = safe;
        this.idempotent = idempotent;
    }

    /**
     * Returns the constant of that name, or a custom method, which counts as neither safe nor idempotent.
     *
     * @throws IllegalArgumentException if the name is not an HTTP token, or is CONNECT
     */
    public static Method of(String name) {
        for (Method method : STANDARD) {
            if (method.name.equals(name)) {
                return method;
            }
        }
        if (!Syntax.isToken(name)) {
            throw new IllegalArgumentException("Not an HTTP method: " + Syntax.quote(name));
        }
        if (name.equalsIgnoreCase("CONNECT")) {
            throw new IllegalArgumentException("CONNECT cannot be sent as a request; set volley.proxy to use a proxy");
        }
        return new Method(name, false, false);
    }

    /** Returns the name as it is sent. */
    public String name() {
        return name;
    }

    /** Returns whether the method only reads (RFC 9110 §9.2.1). */
    public boolean isSafe() {
        return safe;
    }

    /** Returns whether sending it twice has the effect of sending it once (RFC 9110 §9.2.2). */
    public boolean isIdempotent() {
        return idempotent;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Method method && name.equals(method.name));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
