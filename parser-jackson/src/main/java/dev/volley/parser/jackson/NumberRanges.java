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

/** Refuses a number that is too large for a float or a double, which Jackson makes infinite, even in quotes or as a key. */
final class NumberRanges extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1;
    private static final Set<Class<?>> TYPES = Set.of(float.class, Float.class, double.class, Double.class);

    @Override
    public ValueDeserializer<?> modifyDeserializer(
            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> standard) {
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
    private static void check(Object infinity, String text, DeserializationContext context) {
        if (text.chars().anyMatch(Character::isDigit)) {
            context.reportInputMismatch(infinity.getClass(), "out of range");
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
            if (isInfinite(value)) {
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
            if (isInfinite(key)) {
                check(key, text, context);
            }
            return key;
        }
    }
}
