package dev.volley.parser.gson.internal;

import com.google.gson.stream.JsonReader;
import dev.volley.BodyParser;
import dev.volley.parser.gson.GsonParser;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBodyParser;
import java.util.List;
import java.util.Optional;

/** Provides the parser named {@code gson}. */
public final class GsonProvider implements BodyParserProvider {
    @Override
    public String name() {
        return "gson";
    }

    @Override
    public int priority() {
        return 80;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(JsonBodyParser.MAX_DEPTH, JsonBodyParser.ACCEPT);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        try {
            JsonReader.class.getMethod("setNestingLimit", int.class);
        } catch (NoSuchMethodException e) {
            // This is thrown rather than returned, so that the queue logs a warning.
            throw new LinkageError(
                    "parser-gson needs Gson 2.12 or newer; raise the version of com.google.code.gson:gson", e);
        }
        return Optional.empty();
    }

    @Override
    public BodyParser create(Settings settings) {
        return new GsonParser(settings);
    }
}
