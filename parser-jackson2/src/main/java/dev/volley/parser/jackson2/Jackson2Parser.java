package dev.volley.parser.jackson2;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonBodyParser;
import dev.volley.spi.json.JsonLibrary;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes JSON with Jackson 2. A queue finds one by itself; to use the application's own mapper, give a new
 * one to the queue's builder or to a request. Thread-safe.
 */
public final class Jackson2Parser extends JsonBodyParser {
    private final Supplier<Jackson2Bodies> bodies;

    /** Makes a parser with the default settings. */
    public Jackson2Parser() {
        this(Settings.defaults());
    }

    /** Makes a parser with a queue's settings. Its mapper is built on first use. */
    public Jackson2Parser(Settings settings) {
        super(JsonLibrary.JACKSON2, settings);
        int maxDepth = settings.get(MAX_DEPTH);
        bodies = onFirstUse(() -> new Jackson2Bodies(Mappers.standard(maxDepth), true));
    }

    /**
     * Makes a parser on a JSON mapper, whose features and limits apply as they are when the parser is first used.
     * Trailing content is still refused, and so is another library's tree that the mapper would take for a bean.
     */
    public Jackson2Parser(ObjectMapper mapper) {
        super(JsonLibrary.JACKSON2, Settings.defaults());
        requireNonNull(mapper, "mapper");
        bodies = onFirstUse(() -> new Jackson2Bodies(Mappers.checked(mapper), false));
    }

    @Override
    protected @Nullable Object readJson(Type type, JsonBody body) throws IOException {
        return bodies.get().read(type, body);
    }

    @Override
    protected byte[] writeJson(Object value) throws IOException {
        return bodies.get().write(value);
    }

    @Override
    protected Module reflectingModule() {
        return ObjectMapper.class.getModule();
    }
}
