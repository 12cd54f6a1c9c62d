package dev.volley.parser.jackson2;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.InputCoercionException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonFailure;
import dev.volley.spi.json.JsonFailure.Kind;
import java.io.IOException;
import java.lang.reflect.Type;
import org.jspecify.annotations.Nullable;

/**
 * The calls into Jackson 2.
 *
 * @param exactNumbers whether to read a number that a double would round as a BigDecimal, where the type is open
 */
record Jackson2Bodies(ObjectMapper mapper, boolean exactNumbers) {
    @Nullable
    Object read(Type type, JsonBody body) throws IOException {
        ObjectReader reader = mapper.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        JsonParser parser = body.isUtf8() ? reader.createParser(body.stream()) : reader.createParser(body.reader());
        boolean complete = false;
        try {
            if (parser.nextToken() == null) {
                return null;
            }
            Object value = reader.forType(type).readValue(exactNumbers ? ExactNumbers.of(parser) : parser);
            complete = true;
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "trailing content", parser.currentTokenLocation());
            }
            return value;
        } catch (IOException | RuntimeException | IllegalAccessError | StackOverflowError e) {
            JsonLocation told = e instanceof JsonProcessingException jackson ? jackson.getLocation() : null;
            JsonLocation where = told != null && told.getLineNr() > 0 ? told : parser.currentLocation();
            JsonFailure failure =
                    complete ? new JsonFailure(Kind.TRAILING, "", null) : withPath(unreadable(e, parser), e);
            throw failure.at(where.getLineNr(), where.getColumnNr());
        } finally {
            parser.close();
        }
    }

    byte[] write(Object value) throws JsonFailure {
        try {
            return mapper.writeValueAsBytes(value);
        } catch (IOException | RuntimeException | IllegalAccessError | StackOverflowError e) {
            boolean deep = unwrapped(e) instanceof StreamConstraintsException;
            throw withPath(deep ? new JsonFailure(Kind.TOO_DEEP, "", e) : other(e), e);
        }
    }

    private static JsonFailure unreadable(Throwable thrown, JsonParser parser) {
        Throwable fault = unwrapped(thrown);
        String message = fault instanceof JsonProcessingException jackson ? jackson.getOriginalMessage() : "";
        if (fault instanceof StreamConstraintsException) {
            return message.contains("nesting depth")
                    ? new JsonFailure(
                            Kind.TOO_DEEP, "" + parser.streamReadConstraints().getMaxNestingDepth(), fault)
                    : new JsonFailure(Kind.MISMATCH, message, fault);
        } else if (fault instanceof InputCoercionException range) {
            return JsonFailure.mismatch("NUMBER", range.getTargetType(), fault);
        } else if (fault instanceof JsonParseException) {
            boolean cut = fault instanceof JsonEOFException || message.startsWith("Unexpected end-of-input");
            return new JsonFailure(
                    cut ? Kind.CUT : message.startsWith("Invalid UTF-8") ? Kind.ENCODING : Kind.MALFORMED, "", fault);
        } else if (fault instanceof UnrecognizedPropertyException) {
            return new JsonFailure(Kind.MISMATCH, "an unknown field", fault);
        } else if (fault instanceof MismatchedInputException mismatch) {
            return JsonFailure.mismatch(String.valueOf(parser.currentToken()), mismatch.getTargetType(), fault);
        }
        return other(thrown);
    }

    /** Jackson 2 wraps a fault of the text or of a limit to add the path to it. */
    private static Throwable unwrapped(Throwable thrown) {
        return thrown.getClass() == JsonMappingException.class
                        && thrown.getCause() instanceof JsonProcessingException cause
                ? cause
                : thrown;
    }

    private static JsonFailure other(Throwable thrown) {
        return thrown instanceof InvalidDefinitionException definition && thrown.getCause() == null
                ? new JsonFailure(Kind.DEFINITION, definition.getOriginalMessage(), thrown)
                : new JsonFailure(Kind.OTHER, "", thrown);
    }

    private static JsonFailure withPath(JsonFailure failure, Throwable thrown) {
        if (thrown instanceof InvalidDefinitionException definition && definition.getType() != null) {
            failure.addType(definition.getType().getRawClass());
        }
        if (thrown instanceof JsonMappingException mapping) {
            for (JsonMappingException.Reference step : mapping.getPath()) {
                failure.addStep(step.getFieldName(), step.getIndex());
                failure.addType(step.getFrom());
            }
        }
        return failure;
    }
}
