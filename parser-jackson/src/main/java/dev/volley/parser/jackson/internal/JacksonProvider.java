package dev.volley.parser.jackson.internal;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import dev.volley.BodyParser;
import dev.volley.parser.jackson.JacksonParser;
import dev.volley.parser.jackson.internal.settings.JacksonSettings;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.Versioned;
import tools.jackson.databind.JacksonSerializable;

/** Provides the parser named {@code jackson}. */
public final class JacksonProvider implements BodyParserProvider {
    @Override
    public String name() {
        return "jackson";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(JacksonSettings.MAX_DEPTH);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // One small interface from each of Jackson's jars shows that it is there, and starts nothing.
        Class<?>[] unused = {JacksonAnnotation.class, Versioned.class, JacksonSerializable.class};
        return Optional.empty();
    }

    @Override
    public BodyParser create(Settings settings) {
        return new JacksonParser(settings);
    }
}
