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
 *
 * <p>These are all the rules that {@code BodyParserContract} in volley-testkit checks. A parser may declare a known
 * difference from a rule, unless the rule is marked as one of safety.
 *
 * <dl>
 *   <dt>Content types</dt>
 *   <dd>It reads its own media type in any case and with any parameters. It also reads every other media type, or none,
 *       for which {@link #reads} does not decline.
 *   <dt>Charsets</dt>
 *   <dd>A text format is decoded by its byte-order mark, or else by the declared charset, as {@link
 *       NetworkResponse#text} does it. A binary format ignores a declared charset.
 *   <dt>Fit</dt>
 *   <dd>{@link #reads} and {@link #writes} answer for any type, including primitive, array and generic ones, and for
 *       any media type or none. They never throw or return null, and give the same answer each time. For a Java type
 *       that the parser does not know, the fit is at most {@link Fit#MEDIA_TYPE} in its own media type, and at most
 *       {@link Fit#FALLBACK} in any other.
 *   <dt>Malformed bodies (safety)</dt>
 *   <dd>{@link #read} throws an exception for a malformed body, and then works as before. Whatever the bytes, it never
 *       returns a value of another type, and never throws an {@code Error}.
 *   <dt>Writing</dt>
 *   <dd>A body that it writes has a media type, which is the requested one if there is one. The body can be opened more
 *       than once, states its true length or -1, and reads back as the same value.
 *   <dt>Concurrent use (safety)</dt>
 *   <dd>Several threads may read and write at once, from the parser's first use.
 * </dl>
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
