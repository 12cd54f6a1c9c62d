package dev.volley.parser.jackson;

import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.exc.ValueInstantiationException;

/** Turns a failure of reflection into the {@code opens} lines that mend it. */
final class ModuleAdvice {
    private static final Module JACKSON = ObjectMapper.class.getModule();
    private static final int MAX_CAUSES = 10;

    private ModuleAdvice() {}

    /** Names every closed package that the type reaches, so that one round of edits is enough. */
    static Optional<String> forFailure(Throwable failure, Type root) {
        if (!isRefusedAccess(failure)) {
            return Optional.empty();
        }
        Set<Class<?>> reached = new LinkedHashSet<>();
        collect(root, reached);
        // The declared types miss a subtype, and the elements of a list that is being written.
        if (failure instanceof InvalidDefinitionException definition && definition.getType() != null) {
            collect(definition.getType().getRawClass(), reached);
        } else if (failure instanceof ValueInstantiationException creation && creation.getType() != null) {
            collect(creation.getType().getRawClass(), reached);
        }
        if (failure instanceof JacksonException jackson) {
            for (JacksonException.Reference step : jackson.getPath()) {
                Object owner = step.from();
                collect(owner == null || owner instanceof Class<?> ? (Class<?>) owner : owner.getClass(), reached);
            }
        }
        String lines = reached.stream()
                .filter(type -> !type.getModule().isOpen(type.getPackageName(), JACKSON))
                .map(type -> "\"opens " + type.getPackageName() + (JACKSON.isNamed() ? " to " + JACKSON.getName() : "")
                        + ";\" to module " + type.getModule().getName())
                .distinct()
                .collect(Collectors.joining(" and "));
        return lines.isEmpty() ? Optional.empty() : Optional.of("Jackson has no access to it; add " + lines);
    }

    private static boolean isRefusedAccess(Throwable failure) {
        return Stream.iterate(failure, cause -> cause != null, Throwable::getCause)
                .limit(MAX_CAUSES)
                .anyMatch(cause -> cause instanceof IllegalAccessException
                        || cause instanceof IllegalAccessError
                        || cause instanceof InaccessibleObjectException);
    }

    private static void collect(@Nullable Type type, Set<Class<?>> reached) {
        if (type instanceof ParameterizedType generic) {
            collect(generic.getRawType(), reached);
            Stream.of(generic.getActualTypeArguments()).forEach(argument -> collect(argument, reached));
        } else if (type instanceof WildcardType wildcard) {
            collect(wildcard.getUpperBounds()[0], reached);
        } else if (type instanceof GenericArrayType array) {
            collect(array.getGenericComponentType(), reached);
        } else if (type instanceof Class<?> array && array.isArray()) {
            collect(array.getComponentType(), reached);
        } else if (type instanceof Class<?> plain && isTheApplications(plain) && reached.add(plain)) {
            collect(plain.getGenericSuperclass(), reached);
            for (Field field : plain.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    collect(field.getGenericType(), reached);
                }
            }
        }
    }

    private static boolean isTheApplications(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader != null
                && loader != ClassLoader.getPlatformClassLoader()
                && !type.getName().startsWith("tools.jackson.");
    }
}
