package dev.volley.parser.jackson2;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Refuses a number that is too large for a float or a double, which Jackson makes infinite, even in quotes or as a key. */
final class NumberRanges extends BeanDeserializerModifier {
    private static final long serialVersionUID = 1;
    private static final Set<Class<?>> TYPES = Set.of(float.class, Float.class, double.class, Double.class);

    @Override
    public JsonDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> standard) {
        return TYPES.contains(bean.getBeanClass()) ? new Scalar(standard) : standard;
    }

    @Override
    public KeyDeserializer modifyKeyDeserializer(
            DeserializationConfig config, JavaType type, KeyDeserializer standard) {
        return TYPES.contains(type.getRawClass()) ? new Key(standard) : standard;
    }

    private static boolean isInfinite(@Nullable Object value) {
        return value instanceof Number number && Double.isInfinite(number.doubleValue());
    }

    /** Refuses an infinity whose text has digits, unlike the word "Infinity". */
    private static void check(Object infinity, String text, DeserializationContext context) throws IOException {
        if (text.chars().anyMatch(Character::isDigit)) {
            context.reportInputMismatch(infinity.getClass(), "out of range");
        }
    }

    private static final class Scalar extends DelegatingDeserializer {
        private static final long serialVersionUID = 1;

        Scalar(JsonDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> standard) {
            return new Scalar(standard);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            Object value = super.deserialize(parser, context);
            if (isInfinite(value)) {
                check(value, parser.getText(), context);
            }
            return value;
        }
    }

    private static final class Key extends KeyDeserializer {
        private final KeyDeserializer standard;

        Key(KeyDeserializer standard) {
            this.standard = standard;
        }

        @Override
        public Object deserializeKey(String text, DeserializationContext context) throws IOException {
            Object key = standard.deserializeKey(text, context);
            if (isInfinite(key)) {
                check(key, text, context);
            }
            return key;
        }
    }
}
