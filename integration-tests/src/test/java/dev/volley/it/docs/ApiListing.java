package dev.volley.it.docs;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Describes what a module lets other programs use, in the same words on every JDK. */
final class ApiListing {
    private static final int SHOWN =
            Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC | Modifier.FINAL | Modifier.ABSTRACT;

    private ApiListing() {}

    static String of(Path classes) throws IOException, ClassNotFoundException {
        StringBuilder text = new StringBuilder("module " + moduleOf(classes).name() + "\n");
        for (Class<?> type : typesOf(classes)) {
            text.append("\n").append(header(type)).append("\n");
            members(type).forEach(member -> text.append("  ").append(member).append("\n"));
        }
        return text.toString();
    }

    static ModuleDescriptor moduleOf(Path classes) throws IOException {
        try (InputStream in = Files.newInputStream(classes.resolve("module-info.class"))) {
            return ModuleDescriptor.read(in);
        }
    }

    static List<Class<?>> typesOf(Path classes) throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        for (ModuleDescriptor.Exports export : new TreeSet<>(moduleOf(classes).exports())) {
            boolean internal = export.isQualified() || (export.source() + ".").contains(".internal.");
            for (String name : internal ? List.<String>of() : classesOf(classes, export.source())) {
                Class<?> type = Class.forName(name, false, ApiListing.class.getClassLoader());
                if (isVisible(type)) {
                    types.add(type);
                }
            }
        }
        return types;
    }

    static String shorten(String text) {
        return text.replaceAll("java\\.lang\\.(?=[A-Z])", "");
    }

    private static List<String> classesOf(Path classes, String packageName) throws IOException {
        try (Stream<Path> files = Files.list(classes.resolve(packageName.replace('.', '/')))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".class"))
                    .map(name -> packageName + "." + name.substring(0, name.length() - ".class".length()))
                    .sorted()
                    .toList();
        }
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    static String header(Class<?> type) {
        Type[] parents = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(parent -> parent != Object.class && !(parent instanceof Class<?> plain && !isVisible(plain)))
                .toArray(Type[]::new);
        return shorten(modifiers(type.getModifiers())
                + (type.isSealed() ? "sealed " : "")
                + (type.isInterface() ? "interface " : "class ")
                + type.getName()
                + variables(type.getTypeParameters(), "")
                + names(parents, " : "));
    }

    /** Includes what it inherits from classes that are not visible themselves. */
    private static Stream<String> members(Class<?> type) {
        return Stream.<Class<?>>iterate(type, owner -> owner == type || !isVisible(owner), Class::getSuperclass)
                .limit(type.isInterface() ? 1 : Long.MAX_VALUE)
                .<Member>flatMap(owner -> Stream.of(
                                owner.getDeclaredFields(),
                                owner.getDeclaredMethods(),
                                owner == type ? owner.getDeclaredConstructors() : new Member[0])
                        .flatMap(Stream::of))
                .filter(member -> isVisible(member.getModifiers()) && !member.isSynthetic())
                .map(member -> modifiers(member.getModifiers()) + describe(member))
                .distinct()
                .sorted()
                .map(ApiListing::shorten);
    }

    static String line(Member member) {
        return shorten(modifiers(member.getModifiers()) + describe(member));
    }

    private static String describe(Member member) {
        if (member instanceof Field field) {
            return field.getName() + ": " + field.getGenericType().getTypeName();
        }
        Executable code = (Executable) member;
        return variables(code.getTypeParameters(), " ")
                + (code instanceof Constructor<?> ? "new" : code.getName())
                + "(" + names(code.getGenericParameterTypes(), "") + (code.isVarArgs() ? "...)" : ")")
                + (code instanceof Method method
                        ? ": " + method.getGenericReturnType().getTypeName()
                        : "")
                + names(code.getGenericExceptionTypes(), " throws ");
    }

    private static String modifiers(int modifiers) {
        return Modifier.toString(modifiers & SHOWN) + " ";
    }

    private static String variables(TypeVariable<?>[] variables, String after) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(variable -> variable.getName()
                                + (variable.getBounds()[0] == Object.class
                                        ? ""
                                        : names(variable.getBounds(), " extends ")))
                        .collect(Collectors.joining(", ", "<", ">" + after));
    }

    private static String names(Type[] types, String before) {
        return types.length == 0
                ? ""
                : Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", before, ""));
    }
}
