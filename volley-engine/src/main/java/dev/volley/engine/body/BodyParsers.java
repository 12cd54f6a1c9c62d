package dev.volley.engine.body;

import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.VolleyError;
import dev.volley.internal.access.EngineAccess;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the parser for a body, as {@link BodyParser} describes. */
public final class BodyParsers implements BiFunction<Type, NetworkResponse, @Nullable Object> {
    /** A parser and what to call it in a message. */
    public record Named(String name, BodyParser parser) {
        public static Named of(BodyParser parser) {
            return new Named(parser.getClass().getName(), parser);
        }
    }

    private final @Nullable Named own;
    private final List<Named> given;
    private final List<Named> found;

    /** Makes the choice from the application's parsers, in order, and the providers', best rank first. */
    public BodyParsers(List<Named> given, List<Named> found) {
        this(null, given, found);
    }

    private BodyParsers(@Nullable Named own, List<Named> given, List<Named> found) {
        this.own = own;
        this.given = given;
        this.found = found;
    }

    public BodyParsers after(@Nullable BodyParser first) {
        return first == null ? this : new BodyParsers(Named.of(first), given, found);
    }

    /** Returns the reply as the application sees it, to be read with these parsers. */
    public NetworkResponse responseOf(Reply reply) {
        return EngineAccess.get().response(reply.status(), reply.headers(), reply.body(), reply.isShared(), this);
    }

    @Override
    public @Nullable Object apply(Type type, NetworkResponse response) {
        if (response.size() == 0) {
            return null;
        }
        MediaType mediaType = response.mediaType().orElse(null);
        Named chosen;
        Object value;
        try {
            chosen = choose(parser -> parser.reads(type, mediaType));
            value = chosen == null ? null : chosen.parser().read(type, response);
        } catch (VolleyError e) {
            EngineAccess.get().keep(e, response);
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new ParseError("cannot read " + describe(type, mediaType) + ": " + e, response, e);
        }
        if (chosen == null) {
            throw new ParseError("no parser reads " + describe(type, mediaType) + tried(), response, null);
        } else if (value != null
                && type instanceof Class<?> wanted
                && !wanted.isPrimitive()
                && !wanted.isInstance(value)) {
            throw new ParseError(
                    "the parser " + chosen.name() + " returned a "
                            + value.getClass().getName() + " for " + describe(type, mediaType),
                    response,
                    null);
        }
        return value;
    }

    /** Returns the request with a body that has bytes, and with that body's Content-Type unless it has its own. */
    public NetworkRequest written(NetworkRequest request) {
        Body body = request.body().orElse(null);
        if (body == null) {
            return request;
        }
        Headers headers = request.headers();
        Object value = EngineAccess.get().unwritten(body);
        Optional<String> declared = headers.first("content-type").or(body::contentType);
        Body bytes = value == null
                ? body
                : write(value, declared.flatMap(MediaType::parse).orElse(null));
        return request.withBody(bytes)
                .withHeaders(declared.or(bytes::contentType)
                        .filter(type -> !headers.contains("content-type"))
                        .map(type -> headers.plus("Content-Type", type))
                        .orElse(headers));
    }

    private Body write(Object value, @Nullable MediaType mediaType) {
        String what = value.getClass().getName() + (mediaType == null ? "" : " as " + mediaType);
        try {
            Named chosen = choose(parser -> parser.writes(value.getClass(), mediaType));
            if (chosen == null) {
                throw new InvalidRequestError("no parser writes " + what + tried(), null);
            }
            return requireNonNull(chosen.parser().write(value, mediaType), "the parser returned null");
        } catch (VolleyError e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new InvalidRequestError("cannot write " + what + ": " + e.getMessage(), e);
        }
    }

    private @Nullable Named choose(Function<BodyParser, BodyParser.Fit> fit) {
        if (own != null && fit.apply(own.parser()) != BodyParser.Fit.NONE) {
            return own;
        }
        Named best = null;
        BodyParser.Fit bestFit = BodyParser.Fit.NONE;
        for (Named candidate : given) {
            BodyParser.Fit candidateFit = fit.apply(candidate.parser());
            if (candidateFit.compareTo(BodyParser.Fit.FALLBACK) > 0) {
                return candidate;
            } else if (candidateFit.compareTo(bestFit) > 0) {
                best = candidate;
                bestFit = candidateFit;
            }
        }
        for (Named candidate : found) {
            BodyParser.Fit candidateFit = fit.apply(candidate.parser());
            if (candidateFit.compareTo(bestFit) > 0) {
                best = candidate;
                bestFit = candidateFit;
            }
        }
        return best;
    }

    private String tried() {
        return names()
                + (getClass().getModule().isNamed() ? "" : " (a fat jar must merge its META-INF/services files)");
    }

    private String names() {
        return own == null && given.isEmpty() && found.isEmpty()
                ? "; there is none. For JSON, add the dependency dev.volley:parser-jackson"
                : Stream.concat(Stream.ofNullable(own), Stream.concat(given.stream(), found.stream()))
                        .map(Named::name)
                        .collect(Collectors.joining(", ", "; tried ", ""));
    }

    private static String describe(Type type, @Nullable MediaType mediaType) {
        return type.getTypeName() + " from " + (mediaType == null ? "a body with no media type" : mediaType);
    }
}
