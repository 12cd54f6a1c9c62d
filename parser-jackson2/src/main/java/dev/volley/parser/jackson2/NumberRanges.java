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
import com.fasterxml.jackson.databind.type.ArrayType;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses the numbers that Jackson changes to make them fit. It reads 128 to 255 as a negative byte, and makes a number
 * infinite that is too large for a float or a double, even in quotes or as the key of a map.
 */
final class NumberRanges extends BeanDeserializerModifier {
    private static final long serialVersionUID = 1;
    private static final Set<Class<?>> TYPES =
            Set.of(byte.class, Byte.class, float.class, Float.class, double.class, Double.class);

    @Override
    public JsonDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> standard) {
        return TYPES.contains(bean.getBeanClass()) ? new Scalar(standard) : standard;
    }

    @Override
    public JsonDeserializer<?> modifyArrayDeserializer(
            DeserializationConfig config, ArrayType type, BeanDescription bean, JsonDeserializer<?> standard) {
        return type.hasRawClass(byte[].class) ? new Bytes(standard) : standard;
    }

    @Override
    public KeyDeserializer modifyKeyDeserializer(
            DeserializationConfig config, JavaType type, KeyDeserializer standard) {
        return TYPES.contains(type.getRawClass()) ? new Key(standard) : standard;
    }

    /** Returns whether a number out of range can be read as this value. */
    private static boolean isSuspect(@Nullable Object value) {
        return value instanceof Byte small
                ? small < 0
                : value instanceof Number number && Double.isInfinite(number.doubleValue());
    }

    /** Refuses a negative byte whose text has no minus sign, and an infinity whose text has digits. */
    private static void check(Object suspect, String text, DeserializationContext context) throws IOException {
        if (suspect instanceof Byte ? !text.contains("-") : text.chars().anyMatch(Character::isDigit)) {
            context.reportInputMismatch(suspect.getClass(), "out of range");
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
            if (isSuspect(value)) {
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
            if (isSuspect(key)) {
                check(key, text, context);
            }
            return key;
        }
    }

    /** Reads an array of numbers as boxed bytes, so that each is checked. Base64 is left to Jackson. */
    private static final class Bytes extends DelegatingDeserializer {
        private static final long serialVersionUID = 1;

        Bytes(JsonDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> standard) {
            return new Bytes(standard);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            if (!parser.isExpectedStartArrayToken()) {
                return super.deserialize(parser, context);
            }
            Byte[] boxed = context.readValue(parser, Byte[].class);
            byte[] bytes = new byte[boxed.length];
            for (int i = 0; i < bytes.length; i++) {
                if (boxed[i] == null) {
                    return context.reportInputMismatch(byte[].class, "null in an array of bytes");
                }
                bytes[i] = boxed[i];
            }
            return bytes;
        }
    }
}
