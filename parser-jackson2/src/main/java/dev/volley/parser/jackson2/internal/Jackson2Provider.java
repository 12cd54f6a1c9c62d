package dev.volley.parser.jackson2.internal;

import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.databind.JsonSerializable;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import dev.volley.BodyParser;
import dev.volley.parser.jackson2.Jackson2Parser;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBodyParser;
import java.util.List;
import java.util.Optional;

/** Provides the parser named {@code jackson2}. */
public final class Jackson2Provider implements BodyParserProvider {
    @Override
    public String name() {
        return "jackson2";
    }

    @Override
    public int priority() {
        return 90;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(JsonBodyParser.MAX_DEPTH, JsonBodyParser.ACCEPT);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // A class from each jar shows that it is there, and starts nothing. The first is new in Jackson 2.16.
        Class<?>[] unused = {
            StreamWriteConstraints.class, JsonSerializable.class, Jdk8Module.class, JavaTimeModule.class
        };
        return Optional.empty();
    }

    @Override
    public BodyParser create(Settings settings) {
        return new Jackson2Parser(settings);
    }
}
