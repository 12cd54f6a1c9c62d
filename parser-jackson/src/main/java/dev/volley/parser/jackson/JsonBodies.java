package dev.volley.parser.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.NetworkResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;

/** The calls into Jackson. They are apart from the parser so that a queue that sees no JSON loads none of it. */
final class JsonBodies {
    private JsonBodies() {}

    static @Nullable Object read(ObjectMapper mapper, Type type, NetworkResponse response) throws IOException {
        JsonEncoding encoding = JsonEncoding.of(response);
        InputStream bytes = response.stream();
        bytes.skipNBytes(encoding.markLength());
        // Trailing content is checked below, where it can be told from other faults.
        ObjectReader reader = mapper.reader().without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
        JsonErrors errors = new JsonErrors(type, response, encoding.charset());
        try (JsonParser parser = encoding.charset().equals(UTF_8)
                ? reader.createParser(bytes)
                : reader.createParser(
                        new InputStreamReader(bytes, encoding.charset().newDecoder()))) {
            Object value;
            try {
                if (parser.nextToken() == null) {
                    return null;
                }
                value = reader.forType(mapper.constructType(type)).readValue(parser);
            } catch (RuntimeException | IllegalAccessError | StackOverflowError e) {
                throw errors.unreadable(e, parser);
            }
            try {
                if (parser.nextToken() == null) {
                    return value;
                }
            } catch (JacksonException notEvenJson) {
                throw errors.trailingContent(parser.currentLocation());
            }
            throw errors.trailingContent(parser.currentTokenLocation());
        }
    }

    static byte[] write(ObjectMapper mapper, Object value, Charset charset) throws IOException {
        try {
            if (charset.equals(UTF_8)) {
                return mapper.writeValueAsBytes(value);
            }
            // Escapes carry the characters that the charset lacks.
            return mapper.writer()
                    .with(JsonWriteFeature.ESCAPE_NON_ASCII)
                    .writeValueAsString(value)
                    .getBytes(charset);
        } catch (RuntimeException | IllegalAccessError e) {
            Optional<String> advice = ModuleAdvice.forFailure(e, value.getClass());
            // No cause: Jackson's message holds map keys and whatever a getter threw.
            throw new IOException("cannot write " + value.getClass().getTypeName() + " as JSON: "
                    + advice.orElseGet(() -> JsonErrors.unwritable(e)));
        }
    }
}
