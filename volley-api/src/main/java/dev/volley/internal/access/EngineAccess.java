package dev.volley.internal.access;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Type;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lets the engine call the protected and package-private side of {@code dev.volley}. The one implementation lives in
 * that package, and {@link Request} installs it when that class is initialized.
 */
public abstract class EngineAccess {
    private static volatile @Nullable EngineAccess installed;

    protected EngineAccess() {}

    /** Installs the implementation. Only the first call counts. */
    public static synchronized void install(EngineAccess access) {
        if (installed == null) {
            installed = access;
        }
    }

    public static EngineAccess get() {
        return Holder.ACCESS;
    }

    /** A class of its own, so that this class and {@link Request} do not wait for each other's initialization. */
    private static final class Holder {
        static final EngineAccess ACCESS = load();

        private static EngineAccess load() {
            try {
                MethodHandles.lookup().ensureInitialized(Request.class);
            } catch (IllegalAccessException e) {
                throw new LinkageError("Request is a public class", e);
            }
            return requireNonNull(installed);
        }
    }

    /** Claims the request for one run. Returns false if it was cancelled beforehand. */
    public abstract boolean begin(Request<?> request, Run run, Trail trail);

    /**
     * Ends the run, so that the request can be added again. {@code cancelStream} aborts a body that is still arriving.
     */
    public abstract void end(Request<?> request, boolean canceled, @Nullable Runnable cancelStream);

    /** Returns whether the request belongs to an event stream that has been neither closed nor cancelled. */
    public abstract boolean mayReconnect(Request<?> request);

    /** Reads the request, with all that a subclass overrides. */
    public abstract RequestSpec read(Request<?> request);

    /** Returns the request's result with the facts of the response, or throws what parsing threw or returned. */
    public abstract <T> Response<T> parse(Request<T> request, NetworkResponse response, Url url, boolean intermediate);

    public abstract VolleyError parseError(Request<?> request, VolleyError error);

    public abstract <T> void deliver(Request<T> request, Response<T> response);

    public abstract void deliverError(Request<?> request, VolleyError error);

    /** Wraps the array without a copy; {@code shared} says that others hold it too. */
    public abstract NetworkResponse response(
            int status,
            Headers headers,
            byte[] data,
            boolean shared,
            Provenance provenance,
            @Nullable InputStream arriving,
            BiFunction<Type, NetworkResponse, @Nullable Object> parsers);

    public abstract Provenance provenance(NetworkResponse response);

    /** Returns the body's own array, which must not be changed. */
    public abstract byte[] data(NetworkResponse response);

    public abstract boolean isStreamed(NetworkResponse response);

    /** Puts the request and the number of attempts into the error's message. */
    public abstract void locate(VolleyError error, String request, int attempts);

    /** Gives the error this response, unless it has one. */
    public abstract void keep(VolleyError error, NetworkResponse response);

    /** Returns the object that a parser has yet to write, or null if the body has its bytes. */
    public abstract @Nullable Object unwritten(Body body);

    /** Returns whether the body is an array, so that reading it runs none of the application's code. */
    public abstract boolean isInMemory(Body body);
}
