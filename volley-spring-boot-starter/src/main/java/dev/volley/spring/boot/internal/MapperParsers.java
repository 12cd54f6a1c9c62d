package dev.volley.spring.boot.internal;

import dev.volley.BodyParser;
import dev.volley.spi.Settings;
import dev.volley.spi.json.JsonBody;
import dev.volley.spi.json.JsonBodyParser;
import dev.volley.spi.json.JsonFailure;
import dev.volley.spi.json.JsonLibrary;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.util.ClassUtils;

/**
 * Lets code that uses the queue's own API read and write JSON with the application's mapper. The starter cannot bring
 * parser-jackson or parser-jackson2 for that, since each line of Boot has only one of their libraries.
 */
final class MapperParsers {
    private MapperParsers() {}

    static Optional<BodyParser> of(BeanFactory beans) {
        ClassLoader loader = MapperParsers.class.getClassLoader();
        Optional<BodyParser> parser = ClassUtils.isPresent("tools.jackson.databind.json.JsonMapper", loader)
                ? Jackson3.of(beans)
                : Optional.empty();
        return parser.isEmpty() && ClassUtils.isPresent("com.fasterxml.jackson.databind.ObjectMapper", loader)
                ? Jackson2.of(beans)
                : parser;
    }

    /** Jackson's own message quotes the body, so only its kind is named. */
    private static JsonFailure failure(Exception thrown) {
        return new JsonFailure(
                JsonFailure.Kind.OTHER,
                "the application's mapper threw " + thrown.getClass().getSimpleName(),
                thrown);
    }

    private static final class Jackson3 extends JsonBodyParser {
        private final tools.jackson.databind.json.JsonMapper mapper;

        private Jackson3(tools.jackson.databind.json.JsonMapper mapper) {
            super(JsonLibrary.JACKSON, Settings.defaults());
            this.mapper = mapper;
        }

        static Optional<BodyParser> of(BeanFactory beans) {
            return Optional.ofNullable(beans.getBeanProvider(tools.jackson.databind.json.JsonMapper.class)
                            .getIfUnique())
                    .map(Jackson3::new);
        }

        @Override
        protected @Nullable Object readJson(Type type, JsonBody body) throws IOException {
            try {
                return mapper.readValue(body.reader(), mapper.constructType(type));
            } catch (tools.jackson.core.JacksonException e) {
                var at = e.getLocation();
                throw at == null ? failure(e) : failure(e).at(at.getLineNr(), at.getColumnNr());
            }
        }

        @Override
        protected byte[] writeJson(Object value) throws IOException {
            try {
                return mapper.writeValueAsBytes(value);
            } catch (tools.jackson.core.JacksonException e) {
                throw failure(e);
            }
        }

        @Override
        protected Module reflectingModule() {
            return tools.jackson.databind.ObjectMapper.class.getModule();
        }
    }

    private static final class Jackson2 extends JsonBodyParser {
        private final com.fasterxml.jackson.databind.ObjectMapper mapper;

        private Jackson2(com.fasterxml.jackson.databind.ObjectMapper mapper) {
            super(JsonLibrary.JACKSON2, Settings.defaults());
            this.mapper = mapper;
        }

        static Optional<BodyParser> of(BeanFactory beans) {
            return Optional.ofNullable(beans.getBeanProvider(com.fasterxml.jackson.databind.ObjectMapper.class)
                            .getIfUnique())
                    .map(Jackson2::new);
        }

        @Override
        protected @Nullable Object readJson(Type type, JsonBody body) throws IOException {
            try {
                return mapper.readValue(body.reader(), mapper.constructType(type));
            } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
                var at = e.getLocation();
                throw at == null ? failure(e) : failure(e).at(at.getLineNr(), at.getColumnNr());
            }
        }

        @Override
        protected byte[] writeJson(Object value) throws IOException {
            try {
                return mapper.writeValueAsBytes(value);
            } catch (com.fasterxml.jackson.core.JsonProcessingException e) {
                throw failure(e);
            }
        }

        @Override
        protected Module reflectingModule() {
            return com.fasterxml.jackson.databind.ObjectMapper.class.getModule();
        }
    }
}
