package dev.volley.parser.gson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonIOException;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonFailure;
import dev.volley.spi.json.JsonFailure.Kind;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.lang.reflect.Type;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The calls into Gson. */
record GsonBodies(Gson gson, int maxDepth) {
    private static final Pattern POSITION = Pattern.compile(" at line (\\d+) column (\\d+)");
    private static final Pattern STEP = Pattern.compile("\\.([^.\\[]+)|\\[(\\d{1,9})]");
    private static final Pattern EXPECTED = Pattern.compile("Expected (?:an? )?([\\w.]+) but was ([A-Z_]+)?");
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    @Nullable
    Object read(Type type, JsonBody body) throws IOException {
        JsonReader reader = new StrictReader(body.reader());
        reader.setNestingLimit(maxDepth);
        boolean complete = false;
        try {
            if (isBlank(body.reader())) {
                return null;
            }
            TypeToken<?> token = TypeToken.get(type);
            Gsons.checkReadable(token);
            // Gson.fromJson would put the Gson's own strictness in place of the reader's.
            Object value =
                    reader.peek() == JsonToken.NULL && !token.getRawType().isPrimitive()
                            ? nextNull(reader)
                            : gson.getAdapter(token).read(reader);
            complete = true;
            if (reader.peek() != JsonToken.END_DOCUMENT) {
                throw new MalformedJsonException("trailing content");
            }
            return value instanceof JsonNull ? null : value;
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw located(
                    complete ? new JsonFailure(Kind.TRAILING, "", e) : unreadable(e), reader, e instanceof JsonFailure);
        }
    }

    private static @Nullable Object nextNull(JsonReader reader) throws IOException {
        reader.nextNull();
        return null;
    }

    private static boolean isBlank(Reader text) throws IOException {
        char[] one = new char[1];
        int count;
        do {
            count = text.read(one);
        } while (count > 0 && " \t\r\n".indexOf(one[0]) >= 0);
        return count < 0;
    }

    byte[] write(Object value) throws JsonFailure {
        try {
            // UTF-8 has no bytes for half of a surrogate pair, but JSON has an escape.
            return LONE_SURROGATE
                    .matcher(gson.toJson(value))
                    .replaceAll(half ->
                            "\\\\u" + HexFormat.of().toHexDigits(half.group().charAt(0)))
                    .getBytes(UTF_8);
        } catch (RuntimeException | StackOverflowError e) {
            throw e.getCause() instanceof JsonFailure sorted ? sorted : other(e);
        }
    }

    private JsonFailure unreadable(Throwable thrown) {
        Throwable fault =
                thrown instanceof JsonParseException && thrown.getCause() != null ? thrown.getCause() : thrown;
        String message = String.valueOf(fault.getMessage());
        Matcher expected = EXPECTED.matcher(message);
        if (fault instanceof JsonFailure sorted) {
            return sorted;
        } else if (fault instanceof EOFException || message.matches("(?s)Unterminated (string|escape).*")) {
            return new JsonFailure(Kind.CUT, "", fault);
        } else if (message.startsWith("JSON forbids NaN and infinities")) {
            return JsonFailure.mismatch("NUMBER", double.class, fault);
        } else if (fault instanceof MalformedJsonException) {
            return new JsonFailure(
                    message.startsWith("Nesting limit") ? Kind.TOO_DEEP : Kind.MALFORMED, "" + maxDepth, fault);
        } else if (expected.lookingAt() && fault instanceof IllegalStateException) {
            return JsonFailure.mismatch(String.valueOf(expected.group(2)), null, fault);
        } else if (fault instanceof NumberFormatException || message.startsWith("null is not allowed")) {
            return JsonFailure.mismatch(fault instanceof NumberFormatException ? "" : "NULL", null, fault);
        }
        return other(thrown);
    }

    /** Gson reports a type that it cannot handle as a JsonIOException, whose message names only the type. */
    private static JsonFailure other(Throwable thrown) {
        String message = String.valueOf(thrown.getMessage());
        return thrown instanceof JsonIOException && message.matches("(?s)(Failed making|Interfaces can|Abstract cl).*")
                ? new JsonFailure(Kind.DEFINITION, message.lines().findFirst().orElseThrow(), thrown)
                : new JsonFailure(Kind.OTHER, "", thrown);
    }

    /**
     * Adds the position, which Gson's reader exposes only in its {@code toString}. {@code passed} means that one of our
     * adapters has already consumed the value that it refuses.
     */
    private static JsonFailure located(JsonFailure failure, JsonReader reader, boolean passed) {
        Matcher position = POSITION.matcher(reader.toString());
        if (position.find()) {
            failure.at(Integer.parseInt(position.group(1)), Integer.parseInt(position.group(2)));
        }
        STEP.matcher(passed ? reader.getPreviousPath() : reader.getPath())
                .results()
                .forEach(step ->
                        failure.addStep(step.group(1), step.group(1) == null ? Integer.parseInt(step.group(2)) : 0));
        return failure;
    }
}
