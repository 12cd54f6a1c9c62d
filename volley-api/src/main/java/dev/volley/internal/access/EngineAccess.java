package dev.volley.internal.access;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.Url;
import dev.volley.VolleyError;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Type;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the engine call the protected and package-private side of {@code dev.volley}. It reaches in through method
 * handles, so that the public package depends on nothing here and offers no hook that another caller could take over.
 */
public final class EngineAccess {
    private static final MethodHandle BEGIN = find("begin");
    private static final MethodHandle END = find("end");
    private static final MethodHandle READ = find("read");
    private static final MethodHandle PARSE = find("parse");
    private static final MethodHandle PARSE_ERROR = find("parseError");
    private static final MethodHandle DELIVER = find("deliver");
    private static final MethodHandle DELIVER_ERROR = find("deliverError");
    private static final MethodHandle RESPONSE = find("response");
    private static final MethodHandle LOCATE = find("locate");
    private static final MethodHandle KEEP = find("keep");
    private static final MethodHandle UNWRITTEN = find("unwritten");

    private EngineAccess() {}

    /** Claims the request for one run. Returns false if it was cancelled beforehand. */
    public static boolean begin(Request<?> request, Runnable canceller, Supplier<List<Marker>> trail) {
        try {
            return (boolean) BEGIN.invokeExact(request, canceller, trail);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    /** Frees the request to be added again. */
    public static void end(Request<?> request, boolean canceled) {
        try {
            END.invokeExact(request, canceled);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    public static RequestSpec read(Request<?> request) {
        try {
            return RequestSpec.of((Object[]) READ.invokeExact(request));
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    /** Returns the request's result with the facts of the response, or throws what parsing threw or returned. */
    @SuppressWarnings("unchecked") // The request's own T.
    public static <T> Response<T> parse(
            Request<T> request, NetworkResponse response, Url url, Response.Source source, boolean intermediate) {
        try {
            return (Response<T>) PARSE.invokeExact(request, response, url, source, intermediate);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    public static VolleyError parseError(Request<?> request, VolleyError error) {
        try {
            return (VolleyError) PARSE_ERROR.invokeExact(request, error);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    public static <T> void deliver(Request<T> request, Response<T> response) {
        try {
            DELIVER.invokeExact(request, response);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    public static void deliverError(Request<?> request, VolleyError error) {
        try {
            DELIVER_ERROR.invokeExact(request, error);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    /** Wraps the array without a copy; {@code shared} says that others hold it too. */
    public static NetworkResponse response(
            int status,
            Headers headers,
            byte[] data,
            boolean shared,
            BiFunction<Type, NetworkResponse, @Nullable Object> parsers) {
        try {
            return (NetworkResponse) RESPONSE.invokeExact(status, headers, data, shared, parsers);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    /** Puts the request and the number of attempts into the error's message. */
    public static void locate(VolleyError error, String request, int attempts) {
        try {
            LOCATE.invokeExact(error, request, attempts);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    /** Gives the error this response, unless it has one. */
    public static void keep(VolleyError error, NetworkResponse response) {
        try {
            KEEP.invokeExact(error, response);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    /** Returns the object that a parser has yet to write, or null if the body has its bytes. */
    public static @Nullable Object unwritten(Body body) {
        try {
            return UNWRITTEN.invokeExact(body);
        } catch (Throwable t) {
            throw rethrown(t);
        }
    }

    private static MethodHandle find(String name) {
        try {
            Class<?> access = Class.forName("dev.volley.Access");
            for (java.lang.reflect.Method method : access.getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return MethodHandles.privateLookupIn(access, MethodHandles.lookup())
                            .unreflect(method);
                }
            }
            throw new NoSuchMethodException(name);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The class dev.volley.Access was removed or renamed; a shrinker must keep it", e);
        }
    }

    /** Passes on what the request's code threw, as a direct call would. */
    @SuppressWarnings("unchecked")
    private static <E extends Throwable> RuntimeException rethrown(Throwable thrown) throws E {
        throw (E) thrown;
    }
}
