package dev.volley.it.docs;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compares today's classes with the {@link ApiListing} of a release. Names may be added, a member may move to a
 * supertype, and an abstract method may gain a body. Every other difference counts as a break.
 */
final class ReleasedApi {
    /** @param declaration the header of the type without its supertypes */
    private record Listed(String declaration, List<String> parents, List<String> members) {}

    private final Map<String, Listed> types = new HashMap<>();

    /** Takes the listings of all modules together, since a type can inherit from one in another module. */
    ReleasedApi(List<String> lines) {
        List<String> members = new ArrayList<>();
        for (String line : lines) {
            if (line.startsWith("  ")) {
                members.add(line.strip());
            } else if (isHeader(line)) {
                String[] halves = line.split(" : ", 2);
                List<String> parents = halves.length == 1 ? List.of() : List.of(halves[1].split(", (?![^<]*>)"));
                members = new ArrayList<>();
                types.put(nameIn(line), new Listed(halves[0], parents, members));
            }
        }
    }

    static boolean isHeader(String line) {
        return line.startsWith("public ") || line.startsWith("protected ");
    }

    static String nameIn(String header) {
        return header.replaceFirst(".*?(?:class|interface) ([^ <]+).*", "$1");
    }

    /** Returns what would break a program that uses, extends or implements the released type of this name. */
    List<String> breaks(String name, Class<?> today) {
        Listed released = types.get(name);
        List<String> breaks = new ArrayList<>();
        String declaration = ApiListing.header(today).split(" : ", 2)[0].replace(today.getName(), name);
        if (!declaration.equals(released.declaration())) {
            breaks.add("was declared as: " + released.declaration());
        }

        Set<String> supertypes = supertypes(today).collect(Collectors.toSet());
        released.parents().stream()
                .filter(parent -> !supertypes.contains(parent))
                .forEach(parent -> breaks.add("has lost its supertype " + parent));

        Collection<Method> methods = methodsOf(today);
        Set<String> offered = Stream.of(methods.stream(), fieldsAndConstructors(today))
                .flatMap(members -> members.map(ApiListing::line))
                .map(line -> comparable(line, today))
                .collect(Collectors.toSet());
        released.members().stream()
                .map(line -> comparable(line, today))
                .filter(line -> !offered.contains(line) && !offered.contains(line.replace(" abstract ", " ")))
                .forEach(line -> breaks.add("has lost or changed: " + line));

        Set<String> known = membersWithInherited(name).collect(Collectors.toSet());
        methods.stream()
                .filter(method -> Modifier.isAbstract(method.getModifiers()))
                .map(ApiListing::line)
                .filter(line -> !known.contains(line))
                .sorted()
                .forEach(line -> breaks.add("needs a default for: " + line.strip()));
        return breaks;
    }

    /** Nobody can override a method of a final class, so it does not matter whether the method itself is final. */
    private static String comparable(String line, Class<?> type) {
        return Modifier.isFinal(type.getModifiers()) && line.contains("(") ? line.replace(" final ", " ") : line;
    }

    private Stream<String> membersWithInherited(String name) {
        return Stream.ofNullable(types.get(name))
                .flatMap(type -> Stream.concat(
                        type.members().stream(),
                        type.parents().stream().flatMap(parent -> membersWithInherited(parent.split("<", 2)[0]))));
    }

    private static Stream<String> supertypes(Class<?> type) {
        Stream<String> direct = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .map(ApiListing::shorten);
        return Stream.concat(
                direct,
                Stream.<Class<?>>concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                        .flatMap(ReleasedApi::supertypes));
    }

    private static Stream<Class<?>> withSuperclasses(Class<?> type) {
        return Stream.iterate(type, Objects::nonNull, Class::getSuperclass);
    }

    private static Stream<Member> fieldsAndConstructors(Class<?> type) {
        return Stream.concat(
                withSuperclasses(type).flatMap(owner -> Stream.of(owner.getDeclaredFields())),
                Stream.of(type.getDeclaredConstructors()));
    }

    /** Returns the declared and inherited methods of any visibility, without those that are overridden. */
    private static Collection<Method> methodsOf(Class<?> type) {
        Map<String, Method> methods = new HashMap<>();
        Stream.concat(
                        withSuperclasses(type).flatMap(owner -> Stream.of(owner.getDeclaredMethods())),
                        Stream.of(type.getMethods()))
                .forEach(method -> methods.putIfAbsent(signature(method), method));
        return methods.values();
    }

    private static String signature(Method method) {
        return method.getName() + List.of(method.getParameterTypes()) + method.getReturnType();
    }
}
