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
import dev.volley.internal.Syntax;
import dev.volley.internal.access.EngineAccess;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the parser for a body, as {@link BodyParser} describes. */
public final class BodyParsers implements BiFunction<Type, NetworkResponse, @Nullable Object> {
    private static final String NO_PARSER = "no parser reads ";

    private final @Nullable NamedParser own;
    private final List<NamedParser> given;
    private final List<NamedParser> found;
    private final List<String> skipped;
    private final JsonChoice json;

    /**
     * Makes the choice from the application's parsers, in order, and the providers', best rank first.
     *
     * @param skipped why each provider that is missing from those could not serve
     */
    public BodyParsers(List<NamedParser> given, List<NamedParser> found, List<String> skipped) {
        own = null;
        this.given = given;
        this.found = found;
        this.skipped = skipped;
        json = new JsonChoice(Stream.concat(given.stream(), found.stream()));
    }

    private BodyParsers(NamedParser own, BodyParsers others) {
        this.own = own;
        given = others.given;
        found = others.found;
        skipped = others.skipped;
        json = others.json;
    }

    /** Returns whether the error says only that no parser fits, and so nothing against the body. */
    public static boolean lacksParser(VolleyError error) {
        return error.getCause() == null && String.valueOf(error.getMessage()).startsWith(NO_PARSER);
    }

    public BodyParsers after(@Nullable BodyParser first) {
        return first == null ? this : new BodyParsers(NamedParser.of(first), this);
    }

    /** Returns the request with what the parsers ask for as its Accept header, unless it has one. */
    public NetworkRequest accepting(NetworkRequest request, @Nullable Type type) {
        if (type == null || request.headers().contains("accept")) {
            return request;
        }
        List<String> wanted = new ArrayList<>(0);
        try {
            if (own != null) {
                ask(List.of(own), type, wanted);
            }
            if (wanted.isEmpty()) {
                ask(given, type, wanted);
                ask(found, type, wanted);
            }
        } catch (RuntimeException e) {
            throw new InvalidRequestError("a parser cannot say what to accept for " + type.getTypeName() + ": " + e, e);
        }
        return wanted.isEmpty()
                ? request
                : request.withHeaders(request.headers().plus("Accept", String.join(", ", wanted)));
    }

    private static void ask(List<NamedParser> parsers, Type type, List<String> wanted) {
        for (NamedParser named : parsers) {
            String value = named.parser().accept(type).orElse(null);
            if (value != null && !wanted.contains(value)) {
                Syntax.checkRequestHeader("Accept", value);
                wanted.add(value);
            }
        }
    }

    /** Returns the reply as the application sees it, to be read with these parsers. */
    public NetworkResponse responseOf(Reply reply) {
        BodyStream stream = reply.stream();
        return responseOf(reply, stream == null ? null : stream.in());
    }

    /** As {@link #responseOf(Reply)}, with the stream from which the application is to read the body. */
    public NetworkResponse responseOf(Reply reply, @Nullable InputStream arriving) {
        return EngineAccess.get()
                .response(
                        reply.status(),
                        reply.headers(),
                        reply.body(),
                        reply.isShared(),
                        reply.provenance(),
                        arriving,
                        this);
    }

    @Override
    public @Nullable Object apply(Type type, NetworkResponse response) {
        if (response.size() == 0) {
            return null;
        }
        MediaType mediaType = response.mediaType().orElse(null);
        NamedParser chosen;
        Object value;
        try {
            chosen = choose(parser -> parser.reads(type, mediaType), best -> json.forType(best, type));
            value = chosen == null ? null : chosen.parser().read(type, response);
        } catch (VolleyError e) {
            EngineAccess.get().keep(e, response);
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new ParseError("cannot read " + describe(type, mediaType) + ": " + e, response, e);
        }
        if (chosen == null) {
            throw new ParseError(NO_PARSER + describe(type, mediaType) + tried(), response, null);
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
            NamedParser chosen =
                    choose(parser -> parser.writes(value.getClass(), mediaType), best -> json.forValue(best, value));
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

    private @Nullable NamedParser choose(
            Function<BodyParser, BodyParser.Fit> fit, UnaryOperator<NamedParser> byLibrary) {
        if (own != null && fit.apply(own.parser()) != BodyParser.Fit.NONE) {
            return own;
        }
        NamedParser best = null;
        BodyParser.Fit bestFit = BodyParser.Fit.NONE;
        for (NamedParser candidate : given) {
            BodyParser.Fit candidateFit = fit.apply(candidate.parser());
            if (candidateFit.compareTo(BodyParser.Fit.FALLBACK) > 0) {
                return byLibrary.apply(candidate);
            } else if (candidateFit.compareTo(bestFit) > 0) {
                best = candidate;
                bestFit = candidateFit;
            }
        }
        for (NamedParser candidate : found) {
            BodyParser.Fit candidateFit = fit.apply(candidate.parser());
            if (candidateFit.compareTo(bestFit) > 0) {
                best = candidate;
                bestFit = candidateFit;
            }
        }
        return best == null ? null : byLibrary.apply(best);
    }

    private String tried() {
        return names()
                + skipped.stream().map(why -> "; skipped " + why).collect(Collectors.joining())
                + (getClass().getModule().isNamed() ? "" : " (a fat jar must merge its META-INF/services files)");
    }

    private String names() {
        return own == null && given.isEmpty() && found.isEmpty()
                ? (skipped.isEmpty() ? "; there is none. For JSON, add the dependency dev.volley:parser-jackson" : "")
                : Stream.concat(Stream.ofNullable(own), Stream.concat(given.stream(), found.stream()))
                        .map(NamedParser::name)
                        .collect(Collectors.joining(", ", "; tried ", ""));
    }

    private static String describe(Type type, @Nullable MediaType mediaType) {
        return type.getTypeName() + " from " + (mediaType == null ? "a body with no media type" : mediaType);
    }
}
