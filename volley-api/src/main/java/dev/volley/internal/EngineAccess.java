package dev.volley.internal;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets the engine call the protected and package-private side of {@code dev.volley}. */
public abstract class EngineAccess {
    private static volatile @Nullable EngineAccess instance;

    protected EngineAccess() {}

    public static void install(EngineAccess access) {
        instance = access;
    }

    public static EngineAccess get() {
        try {
            MethodHandles.lookup().ensureInitialized(Request.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Request is public", e);
        }
        return requireNonNull(instance);
    }

    /** Claims the request for one run. Returns false if it was cancelled beforehand. */
    public abstract boolean begin(Request<?> request, Runnable canceller, Supplier<List<Marker>> trail);

    /** Frees the request to be added again. */
    public abstract void end(Request<?> request, boolean canceled);

    public abstract RequestSpec read(Request<?> request);

    /** Returns the request's result with the facts of the response, or throws what parsing threw or returned. */
    public abstract <T> Response<T> parse(
            Request<T> request, NetworkResponse response, Url url, Response.Source source, boolean intermediate);

    public abstract VolleyError parseError(Request<?> request, VolleyError error);

    public abstract <T> void deliver(Request<T> request, Response<T> response);

    public abstract void deliverError(Request<?> request, VolleyError error);

    /** Wraps the array without a copy; {@code shared} says that others hold it too. */
    public abstract NetworkResponse response(
            int status,
            Headers headers,
            byte[] data,
            boolean shared,
            BiFunction<Type, NetworkResponse, @Nullable Object> parsers);

    /** Puts the request and the number of attempts into the error's message. */
    public abstract void locate(VolleyError error, String request, int attempts);

    /** Gives the error this response, unless it has one. */
    public abstract void keep(VolleyError error, NetworkResponse response);

    /** Returns the object that a parser has yet to write, or null if the body has its bytes. */
    public abstract @Nullable Object unwritten(Body body);
}
