package dev.volley.parser.jackson;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.KeyDeserializer;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.type.ArrayType;

/**
 * Refuses the numbers that Jackson changes to make them fit. It reads 128 to 255 as a negative byte, and makes a number
 * infinite that is too large for a float or a double, even in quotes or as the key of a map.
 */
final class NumberRanges extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;
    private static final Set<Class<?>> TYPES =
            Set.of(byte.class, Byte.class, float.class, Float.class, double.class, Double.class);

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> standard) {
        return TYPES.contains(bean.getBeanClass()) ? new Scalar(standard) : standard;
    }

    @Override
    public ValueDeserializer<?> modifyArrayDeserializer(
            DeserializationConfig config,
            ArrayType type,
            BeanDescription.Supplier bean,
            ValueDeserializer<?> standard) {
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
    private static void check(Object suspect, String text, DeserializationContext context) {
        if (suspect instanceof Byte ? !text.contains("-") : text.chars().anyMatch(Character::isDigit)) {
            context.reportInputMismatch(suspect.getClass(), "out of range");
        }
    }

    private static final class Scalar extends DelegatingDeserializer {

        Scalar(ValueDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new Scalar(standard);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            Object value = super.deserialize(parser, context);
            if (isSuspect(value)) {
                check(value, parser.getString(), context);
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
        public Object deserializeKey(String text, DeserializationContext context) {
            Object key = standard.deserializeKey(text, context);
            if (isSuspect(key)) {
                check(key, text, context);
            }
            return key;
        }
    }

    /** Reads an array of numbers as boxed bytes, so that each is checked. Base64 is left to Jackson. */
    private static final class Bytes extends DelegatingDeserializer {

        Bytes(ValueDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new Bytes(standard);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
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
