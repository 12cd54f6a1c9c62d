package dev.volley.parser.jackson;

import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonFailure;
import dev.volley.spi.json.JsonFailure.Kind;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.exc.ValueInstantiationException;

/**
 * The calls into Jackson. They are apart from the parser so that a queue that sees no JSON loads none of it.
 *
 * @param exactNumbers whether to read a number that a double would round as a BigDecimal, where the type is open
 */
record JsonBodies(ObjectMapper mapper, boolean exactNumbers) {
    @Nullable
    Object read(Type type, JsonBody body) throws IOException {
        // Trailing content is checked below, where it can be told from other faults.
        ObjectReader reader = mapper.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        try (JsonParser parser =
                body.isUtf8() ? reader.createParser(body.stream()) : reader.createParser(body.reader())) {
            Object value;
            try {
                if (parser.nextToken() == null) {
                    return null;
                }
                value = reader.forType(mapper.constructType(type))
                        .readValue(exactNumbers ? ExactNumbers.of(parser) : parser);
            } catch (RuntimeException | IllegalAccessError | StackOverflowError e) {
                TokenStreamLocation told = e instanceof JacksonException jackson ? jackson.getLocation() : null;
                throw at(failure(e, parser), told != null && told.getLineNr() > 0 ? told : parser.currentLocation());
            }
            TokenStreamLocation trailing;
            try {
                if (parser.nextToken() == null) {
                    return value;
                }
                trailing = parser.currentTokenLocation();
            } catch (JacksonException notEvenJson) {
                trailing = parser.currentLocation();
            }
            throw at(new JsonFailure(Kind.TRAILING, "", null), trailing);
        }
    }

    byte[] write(Object value) throws JsonFailure {
        try {
            return mapper.writeValueAsBytes(value);
        } catch (RuntimeException | IllegalAccessError e) {
            throw failure(e, null);
        }
    }

    private static JsonFailure at(JsonFailure failure, TokenStreamLocation where) {
        return failure.at(where.getLineNr(), where.getColumnNr());
    }

    private static JsonFailure failure(Throwable thrown, @Nullable JsonParser parser) {
        JsonFailure failure = sorted(thrown, parser);
        if (thrown instanceof InvalidDefinitionException definition && definition.getType() != null) {
            failure.addType(definition.getType().getRawClass());
        } else if (thrown instanceof ValueInstantiationException creation && creation.getType() != null) {
            failure.addType(creation.getType().getRawClass());
        }
        if (thrown instanceof JacksonException jackson) {
            for (JacksonException.Reference step : jackson.getPath()) {
                failure.addStep(step.getPropertyName(), step.getIndex());
                failure.addType(step.from());
            }
        }
        return failure;
    }

    private static JsonFailure sorted(Throwable thrown, @Nullable JsonParser parser) {
        String message = String.valueOf(thrown.getMessage());
        if (thrown instanceof InvalidDefinitionException definition && thrown.getCause() == null) {
            return new JsonFailure(Kind.DEFINITION, definition.getOriginalMessage(), thrown);
        } else if (parser == null) {
            return new JsonFailure(
                    thrown instanceof StreamConstraintsException ? Kind.TOO_DEEP : Kind.OTHER, "", thrown);
        } else if (thrown instanceof StreamConstraintsException limit) {
            return message.contains("nesting depth")
                    ? new JsonFailure(
                            Kind.TOO_DEEP, "" + parser.streamReadConstraints().getMaxNestingDepth(), thrown)
                    : new JsonFailure(Kind.MISMATCH, limit.getOriginalMessage(), thrown);
        } else if (thrown instanceof UnexpectedEndOfInputException) {
            return new JsonFailure(Kind.CUT, "", thrown);
        } else if (thrown instanceof InputCoercionException range) {
            return JsonFailure.mismatch("NUMBER", range.getTargetType(), thrown);
        } else if (thrown instanceof StreamReadException) {
            return new JsonFailure(message.startsWith("Invalid UTF-8") ? Kind.ENCODING : Kind.MALFORMED, "", thrown);
        } else if (thrown instanceof UnrecognizedPropertyException) {
            return new JsonFailure(Kind.MISMATCH, "an unknown field", thrown);
        } else if (thrown instanceof MismatchedInputException mismatch) {
            JsonToken token = parser.currentToken();
            return JsonFailure.mismatch(String.valueOf(token), mismatch.getTargetType(), thrown);
        }
        return new JsonFailure(Kind.OTHER, "", thrown);
    }
}
