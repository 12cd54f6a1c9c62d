package dev.volley.parser.jackson;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import dev.volley.spi.json.JsonLibrary;
import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.cfg.DateTimeFeature;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.JacksonAnnotationIntrospector;
import tools.jackson.databind.introspect.VisibilityChecker;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.module.SimpleModule;

/**
 * Jackson's defaults, except those that silently lose data: the offset of a time, the fraction of a number, and fields
 * without accessors.
 */
final class DefaultMapper {
    private static final Map<Class<?>, Function<BigDecimal, Object>> EXACT = Map.of(
            int.class, BigDecimal::intValueExact,
            Integer.class, BigDecimal::intValueExact,
            long.class, BigDecimal::longValueExact,
            Long.class, BigDecimal::longValueExact);

    private DefaultMapper() {}

    static ObjectMapper build(int maxDepth) {
        JsonFactory factory = JsonFactory.builder()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(maxDepth)
                        .build())
                .build();
        return JsonMapper.builder(factory)
                .disable(DateTimeFeature.ADJUST_DATES_TO_CONTEXT_TIME_ZONE)
                .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(MapperFeature.ALLOW_FINAL_FIELDS_AS_MUTATORS)
                .annotationIntrospector(new PlainFields())
                .addModule(ModelChecks.module(false))
                .addModule(new SimpleModule("volley-ranges").setDeserializerModifier(new NumberRanges()))
                .addModule(new SimpleModule("volley").setDeserializerModifier(new WholeNumbers()))
                .build();
    }

    /** Returns a copy of the application's mapper that refuses the trees of other libraries. */
    static ObjectMapper checked(ObjectMapper own) {
        // A subclass may override what a copy would lose.
        return own.getClass() == JsonMapper.class
                ? ((JsonMapper) own)
                        .rebuild()
                        .addModule(ModelChecks.module(true))
                        .build()
                : own;
    }

    /** Uses the fields of a class that has no accessors, and fills those without a modifier in any class. */
    private static final class PlainFields extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public VisibilityChecker findAutoDetectVisibility(
                MapperConfig<?> config, AnnotatedClass type, VisibilityChecker usual) {
            boolean reading = config instanceof DeserializationConfig;
            if (JsonLibrary.JACKSON.hasOnlyFields(type.getRawType(), reading)) {
                return usual.withFieldVisibility(Visibility.ANY);
            } else if (reading
                    && JsonLibrary.JACKSON.strayField(type.getRawType()).isPresent()) {
                return usual.withFieldVisibility(Visibility.NON_PRIVATE);
            }
            return super.findAutoDetectVisibility(config, type, usual);
        }
    }

    private static final class WholeNumbers extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1;

        @Override
        public ValueDeserializer<?> modifyDeserializer(
                DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> standard) {
            Function<BigDecimal, Object> exact = EXACT.get(bean.getBeanClass());
            return exact == null ? standard : new WholeNumber(standard, exact);
        }
    }

    /** Takes 3.0 and 3e2, which is how some servers write integers, and leaves 3.5 to be refused. */
    private static final class WholeNumber extends DelegatingDeserializer {
        private final Function<BigDecimal, Object> exact;

        WholeNumber(ValueDeserializer<?> standard, Function<BigDecimal, Object> exact) {
            super(standard);
            this.exact = exact;
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> standard) {
            return new WholeNumber(standard, exact);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            if (!parser.hasToken(JsonToken.VALUE_NUMBER_FLOAT)) {
                return super.deserialize(parser, context);
            }
            try {
                return exact.apply(parser.getDecimalValue());
            } catch (ArithmeticException notWhole) {
                return context.reportInputMismatch(handledType(), "not a whole number in range");
            }
        }
    }
}
