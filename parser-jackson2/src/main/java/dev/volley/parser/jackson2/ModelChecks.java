package dev.volley.parser.jackson2;

import static dev.volley.spi.json.JsonLibrary.JACKSON2;

import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.deser.BeanDeserializerBuilder;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import java.util.List;

/** Refuses a class that Jackson is about to treat as a bean or an enum, if that would lose its data. */
final class ModelChecks {
    private ModelChecks() {}

    /** The application's own mapper may have been taught other annotations, so it is checked for trees only. */
    static SimpleModule module(boolean treesOnly) {
        return new SimpleModule("volley-model-checks")
                .setSerializerModifier(new Writing(treesOnly))
                .setDeserializerModifier(new Reading(treesOnly));
    }

    private static void check(BeanDescription bean, boolean treesOnly) {
        JACKSON2.checkTree(bean.getBeanClass());
        if (!treesOnly) {
            JACKSON2.checkAnnotations(bean.getBeanClass());
        }
    }

    private static final class Writing extends BeanSerializerModifier {
        private static final long serialVersionUID = 1;
        private final boolean treesOnly;

        Writing(boolean treesOnly) {
            this.treesOnly = treesOnly;
        }

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
            check(bean, treesOnly);
            if (!treesOnly) {
                JACKSON2.checkWritable(bean.getBeanClass(), properties.size());
            }
            return properties;
        }

        @Override
        public JsonSerializer<?> modifyEnumSerializer(
                SerializationConfig config, JavaType type, BeanDescription bean, JsonSerializer<?> found) {
            check(bean, treesOnly);
            return found;
        }
    }

    private static final class Reading extends BeanDeserializerModifier {
        private static final long serialVersionUID = 1;
        private final boolean treesOnly;

        Reading(boolean treesOnly) {
            this.treesOnly = treesOnly;
        }

        @Override
        public BeanDeserializerBuilder updateBuilder(
                DeserializationConfig config, BeanDescription bean, BeanDeserializerBuilder builder) {
            check(bean, treesOnly);
            return builder;
        }

        @Override
        public JsonDeserializer<?> modifyEnumDeserializer(
                DeserializationConfig config, JavaType type, BeanDescription bean, JsonDeserializer<?> found) {
            check(bean, treesOnly);
            return found;
        }
    }
}
