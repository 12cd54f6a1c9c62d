package dev.volley.parser.jackson;

import static java.util.Objects.requireNonNull;

import dev.volley.parser.jackson.internal.settings.JacksonSettings;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonBodyParser;
import dev.volley.spi.json.JsonLibrary;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * Reads and writes JSON with Jackson 3. A queue finds one by itself; to use the application's own mapper, give a new
 * one to the queue's builder or to a request. Thread-safe.
 */
public final class JacksonParser extends JsonBodyParser {
    private final Supplier<JsonBodies> bodies;

    /** Makes a parser with the default settings. */
    public JacksonParser() {
        this(Settings.defaults());
    }

    /** Makes a parser with a queue's settings. Its mapper is built on first use. */
    public JacksonParser(Settings settings) {
        super(JsonLibrary.JACKSON, settings);
        int maxDepth = settings.find(JacksonSettings.MAX_DEPTH).orElse(settings.get(MAX_DEPTH));
        bodies = onFirstUse(() -> new JsonBodies(DefaultMapper.build(maxDepth), true));
    }

    /**
     * Makes a parser on a JSON mapper, whose features and limits apply. Trailing content is still refused, and so is
     * another library's tree that the mapper would take for a bean.
     */
    public JacksonParser(ObjectMapper mapper) {
        super(JsonLibrary.JACKSON, Settings.defaults());
        requireNonNull(mapper, "mapper");
        bodies = onFirstUse(() -> new JsonBodies(DefaultMapper.checked(mapper), false));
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
