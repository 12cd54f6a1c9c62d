package dev.volley.parser.gson;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonBodyParser;
import dev.volley.spi.json.JsonLibrary;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes JSON with Gson. A queue finds one by itself; to use the application's own {@link Gson}, give a new
 * one to the queue's builder or to a request. Thread-safe.
 */
public final class GsonParser extends JsonBodyParser {
    private final Supplier<GsonBodies> bodies;

    /** Makes a parser with the default settings. */
    public GsonParser() {
        this(Settings.defaults());
    }

    /** Makes a parser with a queue's settings. Its Gson is built on first use. */
    public GsonParser(Settings settings) {
        super(JsonLibrary.GSON, settings);
        int maxDepth = settings.get(MAX_DEPTH);
        bodies = onFirstUse(() -> new GsonBodies(Gsons.standard(), maxDepth));
    }

    /**
     * Makes a parser on the application's Gson, whose adapters and policies apply. Even a lenient one reads strictly
     * here, to the default depth, and refuses another library's tree that it would take apart by reflection.
     */
    public GsonParser(Gson gson) {
        super(JsonLibrary.GSON, Settings.defaults());
        requireNonNull(gson, "gson");
        bodies = onFirstUse(
                () -> new GsonBodies(Gsons.checked(gson), Settings.defaults().get(MAX_DEPTH)));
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
        return Gson.class.getModule();
    }
}
