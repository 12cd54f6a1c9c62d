package dev.volley.parser.jackson;

import static dev.volley.spi.json.JsonLibrary.JACKSON;

import java.util.List;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.ValueSerializerModifier;

/** Refuses a class that Jackson is about to treat as a bean or an enum, if that would lose its data. */
final class ModelChecks {
    private ModelChecks() {}

    /** The application's own mapper may have been taught other annotations, so it is checked for trees only. */
    static JacksonModule module(boolean treesOnly) {
        return new SimpleModule("volley-model-checks")
                .setSerializerModifier(new Writing(treesOnly))
                .setDeserializerModifier(new Reading(treesOnly));
    }

    private static void check(BeanDescription.Supplier bean, boolean treesOnly) {
        JACKSON.checkTree(bean.getBeanClass());
        if (!treesOnly) {
            JACKSON.checkAnnotations(bean.getBeanClass());
        }
    }

    private static final class Writing extends ValueSerializerModifier {
        private static final long serialVersionUID = 1;
        private final boolean treesOnly;

        Writing(boolean treesOnly) {
            this.treesOnly = treesOnly;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
            check(bean, treesOnly);
            if (!treesOnly) {
                JACKSON.checkWritable(bean.getBeanClass(), properties.size());
            }
            return properties;
        }

        @Override
        public ValueSerializer<?> modifyEnumSerializer(
                SerializationConfig config, JavaType type, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            check(bean, treesOnly);
            return found;
        }
    }

    private static final class Reading extends ValueDeserializerModifier {
        private static final long serialVersionUID = 1;
        private final boolean treesOnly;

        Reading(boolean treesOnly) {
            this.treesOnly = treesOnly;
        }

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription.Supplier bean, BeanDeserializerBuilder builder) {
            check(bean, treesOnly);
            return builder;
        }

        @Override
        public ValueDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config,
                JavaType type,
                BeanDescription.Supplier bean,
                ValueDeserializer<?> found) {
            check(bean, treesOnly);
            return found;
        }
    }
}
