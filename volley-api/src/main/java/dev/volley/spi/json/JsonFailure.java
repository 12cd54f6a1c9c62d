package dev.volley.spi.json;

import java.io.IOException;
import java.lang.reflect.Type;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON library's exception, reduced to a kind and a position so that the queue can write its own message. The
 * libraries' messages quote the body, which may hold a token or a password. So no text that is passed to this class may
 * come from the body, except the field names in the path.
 */
public final class JsonFailure extends IOException {
    private static final long serialVersionUID = 1;
    private static final int MAX_PATH_STEPS = 16;
    private static final int MAX_CAUSES = 10;

    /** What went wrong. Some kinds take a detail. */
    public enum Kind {
        /** The body is not JSON. */
        MALFORMED,
        /** The body ends within a value. */
        CUT,
        /** The body's bytes are not in its charset. */
        ENCODING,
        /** More follows the value. */
        TRAILING,
        /** The value nests too deeply. The detail is the limit. */
        TOO_DEEP,
        /** A value does not fit its Java type. The detail says how, as in "a string does not fit int". */
        MISMATCH,
        /** The library cannot handle the Java type, whatever the body. The detail is the reason. */
        DEFINITION,
        /** Other code threw, such as a constructor or a getter. */
        OTHER
    }

    private final Kind kind;
    private final String detail;
    private final transient List<Throwable> causes;
    private final transient List<Object> path = new ArrayList<>();
    private final transient List<Type> types = new ArrayList<>();
    private String position = "";

    /** Makes a failure. {@code thrown} is the library's exception, if there was one. It is not kept as the cause. */
    public JsonFailure(Kind kind, String detail, @Nullable Throwable thrown) {
        super(kind.name());
        this.kind = kind;
        this.detail = detail;
        causes = Stream.iterate(thrown, cause -> cause != null, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
    }

    /**
     * Returns a {@link Kind#MISMATCH}.
     *
     * @param token the library's name for what it found, such as {@code START_ARRAY} or {@code STRING}
     */
    public static JsonFailure mismatch(String token, @Nullable Type wanted, @Nullable Throwable thrown) {
        String found = switch (token.replaceAll("^(START|BEGIN|END|VALUE|FIELD|PROPERTY)_|_(INT|FLOAT)$", "")) {
            case "OBJECT", "NAME" -> "an object";
            case "ARRAY" -> "an array";
            case "STRING" -> "a string";
            case "NUMBER" -> "a number";
            case "TRUE", "FALSE", "BOOLEAN" -> "a boolean";
            case "NULL" -> "null";
            default -> "the value";
        };
        return new JsonFailure(
                Kind.MISMATCH, found + " does not fit " + (wanted == null ? "the type" : wanted.getTypeName()), thrown);
    }

    /** Adds the position in the body, counted from 1, and returns this. */
    public JsonFailure at(int line, int column) {
        position = " at line " + line + ", column " + Math.max(1, column);
        return this;
    }

    /** Adds a step to the path: a field if it has a name, and otherwise an index. A name that no class declares is not shown. */
    public void addStep(@Nullable String name, int index) {
        path.add(name == null ? Integer.valueOf(index) : name);
    }

    /**
     * Records a class, or the class of an object, that the library came across. The declared types alone would miss
     * subtypes and elements.
     */
    public void addType(@Nullable Object met) {
        if (met != null) {
            types.add(met instanceof Class<?> type ? type : met.getClass());
        }
    }

    /** The body is null if a value was being written. */
    String describe(Type root, JsonLibrary library, Module reflecting, @Nullable JsonBody body) {
        types.add(0, root);
        try {
            // A library may fail on another library's tree class before our own check has run.
            if (kind == Kind.DEFINITION) {
                types.stream().filter(Class.class::isInstance).forEach(type -> library.checkTree((Class<?>) type));
            }
        } catch (JsonLibrary.Refusal refusal) {
            return String.valueOf(refusal.getMessage());
        }
        Set<Class<?>> reached = Models.reachedFrom(types);
        return cause(JsonLibrary.Refusal.class)
                .map(Throwable::getMessage)
                .or(() -> ModuleAdvice.of(causes, reached, reflecting))
                .orElseGet(() -> kind == Kind.DEFINITION ? detail : reason(body) + position + path(reached));
    }

    private String reason(@Nullable JsonBody body) {
        boolean overflow = cause(StackOverflowError.class).isPresent();
        if (body == null) {
            return overflow || kind == Kind.TOO_DEEP
                    ? "it nests too deeply or contains itself"
                    : kind == Kind.MISMATCH ? detail : thrown();
        } else if (overflow) {
            return "it nests too deeply for the thread's stack";
        }
        return switch (cause(CharacterCodingException.class).isPresent() ? Kind.ENCODING : kind) {
            case MALFORMED -> body.whyMalformed();
            case CUT -> "the JSON ends too early";
            case ENCODING -> "it is not valid " + body.charset() + " (the Content-Type must name the right charset)";
            case TRAILING -> "more content follows the JSON value";
            case TOO_DEEP -> "it nests deeper than the limit of " + detail;
            case MISMATCH, DEFINITION -> detail;
            case OTHER -> thrown();
        };
    }

    private Optional<Throwable> cause(Class<? extends Throwable> type) {
        return causes.stream().filter(type::isInstance).findFirst();
    }

    private String thrown() {
        if (causes.isEmpty()) {
            return detail;
        }
        Throwable cause = causes.get(Math.min(1, causes.size() - 1));
        StackTraceElement[] trace = cause.getStackTrace();
        return cause.getClass().getName() + (trace.length == 0 ? "" : " from " + trace[0]);
    }

    /**
     * Returns the path. A name is shown only if one of the classes declares it. Any other name, such as a map's key, is
     * data from the body.
     */
    private String path(Set<Class<?>> reached) {
        if (path.isEmpty()) {
            return "";
        }
        Set<String> declared = Models.namesIn(reached);
        StringBuilder text = new StringBuilder(" ($");
        for (Object step : path.subList(0, Math.min(path.size(), MAX_PATH_STEPS))) {
            text.append(step instanceof String name ? "." + (declared.contains(name) ? name : "*") : "[" + step + "]");
        }
        return text.append(path.size() > MAX_PATH_STEPS ? "...)" : ")").toString();
    }
}
