package dev.volley.parser.jackson2;

import static dev.volley.spi.json.JsonLibrary.JACKSON2;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.deser.std.DelegatingDeserializer;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.introspect.VisibilityChecker;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.util.ClassUtil;
import com.fasterxml.jackson.datatype.jdk8.Jdk8Module;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Sets Jackson 2 up to read and write what parser-jackson does. */
final class Mappers {
    private Mappers() {}

    static ObjectMapper standard(int maxDepth) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .build();
        return JsonMapper.builder(factory)
                .disable(
                        DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES,
                        DeserializationFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE,
                        DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
                .disable(
                        SerializationFeature.FAIL_ON_EMPTY_BEANS,
                        SerializationFeature.WRITE_DATES_AS_TIMESTAMPS,
                        SerializationFeature.WRITE_DURATIONS_AS_TIMESTAMPS)
                .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
                .addModules(new Jdk8Module(), new JavaTimeModule(), ModelChecks.module(false))
                .addModule(new SimpleModule("volley-ranges").setDeserializerModifier(new NumberRanges()))
                .addModule(new SimpleModule("volley").setDeserializerModifier(new Primitives()))
                .build()
                .setAnnotationIntrospectors(new PlainFields(false), new PlainFields(true));
    }

    /** Returns a copy of the application's mapper that refuses the trees of other libraries. */
    static ObjectMapper checked(ObjectMapper own) {
        // A subclass cannot be copied unless it says how.
        boolean plain = own.getClass() == ObjectMapper.class || own.getClass() == JsonMapper.class;
        return plain ? own.copy().registerModule(ModelChecks.module(true)) : own;
    }

    /** Uses the fields of a class that has no accessors, and fills those without a modifier in any class. */
    private static final class PlainFields extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;
        private final boolean reading;

        PlainFields(boolean reading) {
            this.reading = reading;
        }

        @Override
        public VisibilityChecker<?> findAutoDetectVisibility(AnnotatedClass type, VisibilityChecker<?> usual) {
            if (JACKSON2.hasOnlyFields(type.getRawType(), reading)) {
                return usual.withFieldVisibility(Visibility.ANY);
            }
            return reading && JACKSON2.strayField(type.getRawType()).isPresent()
                    ? usual.withFieldVisibility(Visibility.NON_PRIVATE)
                    : super.findAutoDetectVisibility(type, usual);
        }
    }

    private static final class Primitives extends BeanDeserializerModifier {
        private static final long serialVersionUID = 1;

        @Override
        public JsonDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription bean, JsonDeserializer<?> standard) {
            Class<?> type = bean.getBeanClass();
            return type.isPrimitive() || type == Integer.class || type == Long.class
                    ? new Primitive(standard)
                    : standard;
        }
    }

    /** Takes 3.0 for an integer, and zero for a missing field. A null or 3.5 is still refused. */
    private static final class Primitive extends DelegatingDeserializer {
        private static final long serialVersionUID = 1;

        Primitive(JsonDeserializer<?> standard) {
            super(standard);
        }

        @Override
        protected JsonDeserializer<?> newDelegatingInstance(JsonDeserializer<?> standard) {
            return new Primitive(standard);
        }

        @Override
        public @Nullable Object getAbsentValue(DeserializationContext context) {
            return handledType().isPrimitive() ? ClassUtil.defaultValue(handledType()) : null;
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            Class<?> primitive =
                    parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT) ? ClassUtil.primitiveType(handledType()) : null;
            try {
                if (primitive == int.class) {
                    return parser.getDecimalValue().intValueExact();
                }
                return primitive == long.class
                        ? Long.valueOf(parser.getDecimalValue().longValueExact())
                        : super.deserialize(parser, context);
            } catch (ArithmeticException notWhole) {
                return context.reportInputMismatch(handledType(), "not a whole number in range");
            }
        }
    }
}
