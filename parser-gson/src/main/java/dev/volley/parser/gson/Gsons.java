package dev.volley.parser.gson;

import static dev.volley.spi.json.JsonLibrary.GSON;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonIOException;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.volley.spi.json.JsonFailure;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets Gson up to read and write what parser-jackson does. */
final class Gsons {
    private Gsons() {}

    static Gson standard() {
        return new GsonBuilder()
                .serializeNulls()
                .disableHtmlEscaping()
                .setObjectToNumberStrategy(Scalars::number)
                .setNumberToNumberStrategy(Scalars::number)
                .registerTypeAdapterFactory(new Scalars())
                .registerTypeAdapterFactory(new ModelChecks(false))
                .create();
    }

    /** The application's own Gson may have been taught other annotations, so it is checked for trees only. */
    static Gson checked(Gson own) {
        return own.newBuilder()
                .registerTypeAdapterFactory(new ModelChecks(true))
                .create();
    }

    /** Gson reads and writes a class that is declared within a method as null. */
    private static void checkNotLocal(Class<?> type) {
        if ((type.isLocalClass() || type.isAnonymousClass()) && !Modifier.isStatic(type.getModifiers())) {
            throw new JsonIOException(new JsonFailure(
                    JsonFailure.Kind.DEFINITION,
                    type.getName() + " is an anonymous or local class, which Gson turns into null."
                            + " Make it a record or a static class",
                    null));
        }
    }

    /** Some classes, such as Guava's Multimap and LongAdder, keep all their content in transient fields. */
    private static void checkContentIsVisible(Class<?> type) {
        List<Field> fields = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(one -> Stream.of(one.getDeclaredFields()))
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .toList();
        boolean hasContent = !fields.isEmpty()
                || Stream.of(type.getMethods())
                        .anyMatch(method -> method.getName().equals("size"));
        if (hasContent
                && !Modifier.isAbstract(type.getModifiers())
                && fields.stream().allMatch(field -> Modifier.isTransient(field.getModifiers()))) {
            throw new JsonIOException(new JsonFailure(
                    JsonFailure.Kind.DEFINITION,
                    type.getName() + " has no field that Gson can see, and would lose its content."
                            + " Use its value instead, or a collection or a map of its values",
                    null));
        }
    }

    /** For reading, Gson leaves such a class out before it asks any adapter. */
    static void checkReadable(TypeToken<?> type) {
        checkNotLocal(type.getRawType());
        if (type.getType() instanceof ParameterizedType generic) {
            for (Type argument : generic.getActualTypeArguments()) {
                checkReadable(TypeToken.get(argument));
            }
        }
    }

    /** Refuses a class that Gson is about to take apart by reflection, if that would lose its data. */
    private record ModelChecks(boolean treesOnly) implements TypeAdapterFactory {
        @Override
        public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
            Class<?> raw = type.getRawType();
            if (!treesOnly) {
                GSON.checkTree(raw);
                GSON.checkAnnotations(raw);
                if (raw.isSynthetic()) {
                    GSON.checkWritable(raw, 0);
                }
            }
            TypeAdapter<T> adapter = gson.getDelegateAdapter(this, type);
            if (adapter.getClass().getName().contains("Reflective")) {
                checkNotLocal(raw);
                GSON.checkTree(raw);
                if (!treesOnly) {
                    checkContentIsVisible(raw);
                }
            }
            return !treesOnly && raw.isEnum() ? new KnownConstant<>(adapter, raw) : adapter;
        }
    }

    /** Gson reads a name that an enum lacks as null. */
    private static final class KnownConstant<T> extends TypeAdapter<T> {
        private final TypeAdapter<T> standard;
        private final Class<?> type;

        KnownConstant(TypeAdapter<T> standard, Class<?> type) {
            this.standard = standard;
            this.type = type;
        }

        @Override
        public @Nullable T read(JsonReader in) throws IOException {
            JsonToken token = in.peek();
            T constant = standard.read(in);
            if (constant == null && token != JsonToken.NULL) {
                throw JsonFailure.mismatch(token.name(), type, null);
            }
            return constant;
        }

        @Override
        public void write(JsonWriter out, T value) throws IOException {
            standard.write(out, value);
        }
    }
}
