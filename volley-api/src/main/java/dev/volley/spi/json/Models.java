package dev.volley.spi.json;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks into the application's classes by reflection. It goes by names, and so needs no JSON library. */
final class Models {
    /**
     * An annotation in a class.
     *
     * @param property the field or accessor that has it, in lower case and without get, set or is; empty for the class
     * @param member the name of that field or accessor as it is declared
     */
    record Mark(Annotation annotation, String property, String member) {
        String type() {
            return annotation.annotationType().getName();
        }

        /** Returns the name that the annotation gives in JSON, if it gives one. */
        Optional<String> jsonName() {
            return Stream.of("value", "name")
                    .flatMap(name -> attribute(name).stream())
                    .filter(String.class::isInstance)
                    .map(String.class::cast)
                    .findFirst();
        }

        /** Returns the names of the attributes that have been given a value other than their default. */
        Stream<String> givenAttributes() {
            return Stream.of(annotation.annotationType().getDeclaredMethods())
                    .filter(method -> !Objects.deepEquals(
                            method.getDefaultValue(),
                            attribute(method.getName()).orElse(method.getDefaultValue())))
                    .map(Method::getName);
        }

        Optional<Object> attribute(String name) {
            try {
                return Optional.of(annotation.annotationType().getMethod(name).invoke(annotation));
            } catch (ReflectiveOperationException absent) {
                return Optional.empty();
            }
        }
    }

    private Models() {}

    /** Returns the classes outside the JDK that the types consist of, through arguments, superclasses and fields. */
    static Set<Class<?>> reachedFrom(Collection<? extends Type> types) {
        Set<Class<?>> reached = new LinkedHashSet<>();
        types.forEach(type -> collect(type, reached));
        return reached;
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
        } else if (type instanceof Class<?> plain
                && !isOfJdk(plain)
                && reached.add(plain)
                && JsonLibrary.treeOwner(plain) == null) {
            collect(plain.getGenericSuperclass(), reached);
            dataFields(plain).forEach(field -> collect(field.getGenericType(), reached));
        }
    }

    static boolean isOfJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    /** Returns the class and its superclasses, up to the JDK's. */
    private static Stream<Class<?>> lineage(Class<?> type) {
        return Stream.iterate(type, one -> one != null && !isOfJdk(one), Class::getSuperclass);
    }

    static List<Field> dataFields(Class<?> type) {
        return lineage(type)
                .flatMap(one -> Stream.of(one.getDeclaredFields()))
                .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                .filter(field -> !field.isSynthetic())
                .toList();
    }

    /** Returns the properties that have a public getter, named as in a {@link Mark}. */
    static List<String> getters(Class<?> type) {
        return Stream.of(type.getMethods())
                .filter(method -> method.getParameterCount() == 0 && !Modifier.isStatic(method.getModifiers()))
                .map(Method::getName)
                .filter(name -> name.matches("(get|is)\\P{Ll}.*") && !name.equals("getClass"))
                .map(Models::property)
                .toList();
    }

    static List<Mark> marks(Class<?> type) {
        List<Mark> marks = new ArrayList<>();
        for (Class<?> one :
                lineage(type).flatMap(Models::withInterfaces).distinct().toList()) {
            add(one, "", marks);
            Stream.of(one.getDeclaredFields()).forEach(field -> add(field, field.getName(), marks));
            Stream.of(one.getDeclaredMethods()).forEach(method -> add(method, method.getName(), marks));
            for (Constructor<?> constructor : one.isRecord() ? new Constructor<?>[0] : one.getDeclaredConstructors()) {
                add(constructor, "<init>", marks);
                Stream.of(constructor.getParameters()).forEach(argument -> add(argument, argument.getName(), marks));
            }
        }
        return marks;
    }

    /** Jackson also reads the annotations of a class's interfaces. */
    private static Stream<Class<?>> withInterfaces(Class<?> type) {
        return Stream.concat(
                Stream.of(type),
                Stream.of(type.getInterfaces()).filter(one -> !isOfJdk(one)).flatMap(Models::withInterfaces));
    }

    /** Jackson lets an annotation stand for those that it is annotated with, which may include itself. */
    private static void add(AnnotatedElement element, String member, List<Mark> marks) {
        List<Annotation> found = new ArrayList<>(List.of(element.getDeclaredAnnotations()));
        for (int i = 0; i < found.size(); i++) {
            List<Annotation> inside = List.of(found.get(i).annotationType().getDeclaredAnnotations());
            if (inside.stream().anyMatch(Models::marksBundle)) {
                inside.stream()
                        .filter(one -> !marksBundle(one) && !found.contains(one))
                        .forEach(found::add);
            }
            marks.add(new Mark(found.get(i), property(member), member));
        }
    }

    private static boolean marksBundle(Annotation annotation) {
        return annotation
                .annotationType()
                .getName()
                .equals("com.fasterxml.jackson.annotation.JacksonAnnotationsInside");
    }

    static String property(String member) {
        return member.replaceFirst("^(get|set|is)(?=\\P{Ll})", "").toLowerCase(Locale.ROOT);
    }

    /** Returns the names that the classes give their fields, in Java and in JSON. */
    static Set<String> namesIn(Set<Class<?>> types) {
        Set<String> names = new HashSet<>();
        for (Class<?> type : types) {
            dataFields(type).forEach(field -> names.add(field.getName()));
            marks(type).forEach(mark -> mark.jsonName().ifPresent(names::add));
        }
        return names;
    }
}
