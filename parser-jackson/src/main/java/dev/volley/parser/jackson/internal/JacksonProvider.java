package dev.volley.parser.jackson.internal;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JsonApplyView;
import com.fasterxml.jackson.annotation.JsonSerializeAs;
import dev.volley.BodyParser;
import dev.volley.parser.jackson.JacksonParser;
import dev.volley.parser.jackson.internal.settings.JacksonSettings;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBodyParser;
import java.util.List;
import java.util.Optional;
import tools.jackson.core.Versioned;
import tools.jackson.databind.JacksonSerializable;
import tools.jackson.databind.cfg.PackageVersion;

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
        return List.of(JacksonSettings.MAX_DEPTH, JsonBodyParser.MAX_DEPTH, JsonBodyParser.ACCEPT);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // One small interface from each of Jackson's jars shows that it is there, and starts nothing.
        Class<?>[] unused = {JacksonAnnotation.class, Versioned.class, JacksonSerializable.class};
        checkAnnotations();
        return Optional.empty();
    }

    /**
     * Jackson 3 shares its annotations with Jackson 2, so a platform that pins Jackson 2 gives it older ones than it
     * needs, and it fails on its first bean. Each class here is new in the annotations that go with that version. The
     * error is thrown, so that the queue logs it.
     */
    private static void checkAnnotations() {
        int minor = PackageVersion.VERSION.getMinorVersion();
        try {
            Class<?> unused = minor >= 2 ? JsonApplyView.class : minor == 1 ? JsonSerializeAs.class : Object.class;
        } catch (NoClassDefFoundError e) {
            throw new LinkageError(
                    "Jackson 3 needs a newer com.fasterxml.jackson.core:jackson-annotations than the application has,"
                            + " as under Spring Boot 3. Manage that artifact at version 2.23 or newer, or use"
                            + " dev.volley:parser-jackson2 in place of parser-jackson",
                    e);
        }
    }

    @Override
    public BodyParser create(Settings settings) {
        return new JacksonParser(settings);
    }
}
