package dev.volley;

import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns response bodies into objects, and objects into request bodies. Thread-safe.
 *
 * <p>The queue takes the request's parser unless that declines, and then the first one given to the builder that
 * is more than a fallback. Otherwise it takes the best {@link Fit} of all: first the builder's, then the highest
 * priority, then the first name in the alphabet. {@code String}, {@code byte[]}, {@code Void} and empty
 * responses never reach a parser. The parser that {@code volley.parser.json} names counts as the highest priority,
 * and among {@linkplain dev.volley.spi.json.JsonBodyParser JSON parsers} a type goes to the library that it belongs to.
 */
public interface BodyParser {
    /** How well a parser suits a job, from worst to best. */
    enum Fit {
        /** It declines. */
        NONE,
        /** It would try, though neither the Java type nor the media type points to it. */
        FALLBACK,
        /** It handles this media type, for Java types in general. */
        MEDIA_TYPE,
        /** It was made for this Java type. */
        EXACT
    }

    /** Returns how well it reads the type from a response of this media type, which is null if none was sent. */
    Fit reads(Type type, @Nullable MediaType mediaType);

    /**
     * Returns the body as an instance of the type. The queue turns whatever this throws into a {@link
     * ParseError} that keeps the response.
     */
    @Nullable
    Object read(Type type, NetworkResponse response) throws IOException;

    /**
     * Returns the Accept value for a response that is to be read as this type, such as {@code application/xml}. If a
     * request has no Accept header, the queue builds one from the values of all its parsers. If the request's own
     * parser returns a value, only that one is used.
     */
    default Optional<String> accept(Type type) {
        return Optional.empty();
    }

    /** Returns how well it writes the class in this media type, which is null if the caller left it open. */
    default Fit writes(Class<?> type, @Nullable MediaType mediaType) {
        return Fit.NONE;
    }

    /** Returns the value as a body of bytes with its media type. It is called only if {@link #writes} agreed. */
    default Body write(Object value, @Nullable MediaType mediaType) throws IOException {
        throw new IOException(getClass().getName() + " writes no bodies");
    }
}
