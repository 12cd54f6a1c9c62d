package dev.volley.parser.jackson;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Words Jackson's failures anew. Its own messages quote the body, which may hold a token or a password. */
record JsonErrors(Type type, NetworkResponse response, Charset charset) {
    private static final int MAX_PATH_STEPS = 16;

    ParseError unreadable(Throwable failure, JsonParser parser) {
        Optional<String> advice = ModuleAdvice.forFailure(failure, type);
        if (advice.isPresent()) {
            return error(advice.get());
        } else if (failure instanceof InvalidDefinitionException definition && failure.getCause() == null) {
            return error(definition.getOriginalMessage());
        }
        TokenStreamLocation where = parser.currentLocation();
        if (failure instanceof JacksonException jackson
                && jackson.getLocation() != null
                && jackson.getLocation().getLineNr() > 0) {
            where = jackson.getLocation();
        }
        return error(reason(failure, parser) + at(where) + path(failure));
    }

    ParseError trailingContent(TokenStreamLocation where) {
        return error("more content follows the JSON value" + at(where));
    }

    static String unwritable(Throwable failure) {
        if (failure instanceof StreamConstraintsException) {
            return "it nests too deeply or contains itself";
        } else if (failure instanceof InvalidDefinitionException definition && failure.getCause() == null) {
            return definition.getOriginalMessage();
        }
        return thrown(failure) + path(failure);
    }

    private ParseError error(String reason) {
        String body = response.mediaType()
                .map(MediaType::toString)
                .map(mediaType -> "the " + mediaType + " body")
                .orElse("a body without a media type");
        return new ParseError("cannot read " + body + " as " + type.getTypeName() + ": " + reason, response, null);
    }

    private String reason(Throwable failure, JsonParser parser) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof StreamConstraintsException limit) {
            int maxDepth = parser.streamReadConstraints().getMaxNestingDepth();
            return message.contains("nesting depth")
                    ? "it nests deeper than the limit of " + maxDepth
                    : limit.getOriginalMessage();
        } else if (failure instanceof StackOverflowError) {
            return "it nests too deeply for the thread's stack";
        } else if (failure.getCause() instanceof CharacterCodingException
                || (failure instanceof StreamReadException && message.startsWith("Invalid UTF-8"))) {
            return "it is not valid " + charset + " (the Content-Type must name the right charset)";
        } else if (failure instanceof UnexpectedEndOfInputException) {
            return "the JSON ends too early";
        } else if (failure instanceof InputCoercionException range) {
            return "a number does not fit " + range.getTargetType().getTypeName();
        } else if (failure instanceof StreamReadException) {
            return response.text().stripLeading().startsWith("<")
                    ? "HTML or XML in place of JSON"
                    : "malformed JSON" + habit(message);
        } else if (failure instanceof UnrecognizedPropertyException) {
            return "an unknown field";
        } else if (failure instanceof MismatchedInputException mismatch) {
            Class<?> wanted = mismatch.getTargetType();
            return kind(parser.currentToken()) + " does not fit "
                    + (wanted == null ? "the type" : wanted.getTypeName());
        }
        return thrown(failure);
    }

    /** Names the common departures from JSON, which a position alone leaves the reader to puzzle over. */
    private static String habit(String message) {
        if (message.startsWith("Non-standard token")) {
            return " (NaN or Infinity)";
        } else if (message.startsWith("Unexpected character ('/'")) {
            return " (a comment)";
        } else if (message.startsWith("Unexpected character ('}'") || message.startsWith("Unexpected character (']'")) {
            return " (a trailing comma or a missing value)";
        }
        return "";
    }

    private static String thrown(Throwable failure) {
        Throwable cause = failure.getCause() == null ? failure : failure.getCause();
        StackTraceElement[] trace = cause.getStackTrace();
        return cause.getClass().getName() + (trace.length == 0 ? "" : " from " + trace[0]);
    }

    private static String kind(@Nullable JsonToken token) {
        if (token == null) {
            return "the value";
        }
        return switch (token) {
            case START_OBJECT, END_OBJECT, PROPERTY_NAME -> "an object";
            case START_ARRAY, END_ARRAY -> "an array";
            case VALUE_STRING -> "a string";
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> "a number";
            case VALUE_TRUE, VALUE_FALSE -> "a boolean";
            case VALUE_NULL -> "null";
            default -> "the value";
        };
    }

    private static String at(TokenStreamLocation where) {
        return " at line " + where.getLineNr() + ", column " + Math.max(1, where.getColumnNr());
    }

    private static String path(Throwable failure) {
        if (!(failure instanceof JacksonException jackson) || jackson.getPath().isEmpty()) {
            return "";
        }
        List<JacksonException.Reference> steps = jackson.getPath();
        StringBuilder path = new StringBuilder(" ($");
        for (JacksonException.Reference step : steps.subList(0, Math.min(steps.size(), MAX_PATH_STEPS))) {
            String name = step.getPropertyName();
            if (name == null) {
                path.append('[').append(step.getIndex()).append(']');
            } else {
                path.append('.').append(declares(step.from(), name) ? name : "*");
            }
        }
        return path.append(steps.size() > MAX_PATH_STEPS ? "...)" : ")").toString();
    }

    /** A name that the class declares is the application's own word. Any other, such as a map's key, is data. */
    private static boolean declares(@Nullable Object owner, String name) {
        Class<?> start = owner instanceof Class<?> named ? named : owner == null ? null : owner.getClass();
        for (Class<?> type = start; type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                JsonProperty renamed = field.getAnnotation(JsonProperty.class);
                if (field.getName().equals(name)
                        || (renamed != null && renamed.value().equals(name))) {
                    return true;
                }
            }
        }
        return false;
    }
}
