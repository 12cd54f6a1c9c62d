package dev.volley.spi.json;

import dev.volley.spi.json.Models.Mark;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON library, identified by the names of its tree classes and annotations.
 *
 * <p>By default each library treats another's tree as a bean and ignores another's annotations, and so sends or returns
 * wrong data without an error. To prevent that, a parser calls the checks here for each class that its library handles.
 * A check throws an unchecked exception, which the parser passes on in a {@link JsonFailure}.
 */
public enum JsonLibrary {
    /** Jackson 3. */
    JACKSON("Jackson 3", "parser-jackson", "tools.jackson.databind.JsonNode", "tools.jackson.databind."),
    /** Jackson 2. */
    JACKSON2(
            "Jackson 2",
            "parser-jackson2",
            "com.fasterxml.jackson.databind.JsonNode",
            "com.fasterxml.jackson.databind."),
    /** Gson. */
    GSON("Gson", "parser-gson", "com.google.gson.JsonElement", "com.google.gson.annotations.");

    /** Both versions of Jackson read these. */
    private static final String JACKSON_ANNOTATIONS = "com.fasterxml.jackson.annotation.";

    private static final String PROTOBUF = "com.google.protobuf.MessageLite";

    private static final Set<String> OTHER_TREES = Set.of(
            "org.json.JSONObject",
            "org.json.JSONArray",
            "org.json.JSONObject$Null",
            "org.bson.BsonValue",
            PROTOBUF,
            "jakarta.json.JsonValue",
            "javax.json.JsonValue",
            "io.vertx.core.json.JsonObject",
            "io.vertx.core.json.JsonArray",
            "kotlinx.serialization.json.JsonElement",
            "org.codehaus.jackson.JsonNode",
            "org.codehaus.jettison.json.JSONObject",
            "org.codehaus.jettison.json.JSONArray",
            "com.eclipsesource.json.JsonValue");

    private static final List<String> OTHER_ANNOTATIONS = List.of(
            "jakarta.json.bind.annotation.",
            "javax.json.bind.annotation.",
            "com.squareup.moshi.",
            "com.alibaba.fastjson",
            "org.codehaus.jackson.",
            "org.json.");

    /** These annotations change nothing in the JSON, as long as they have their default values. */
    private static final Set<String> HARMLESS =
            Set.of("Expose", "JsonClass", "JsonPropertyOrder", "JsonbPropertyOrder", "JsonPropertyDescription");

    /** An annotation that gives a property its own name changes nothing, as long as it sets no attribute but these. */
    private static final Set<String> HARMLESS_ATTRIBUTES =
            Set.of("value", "name", "required", "index", "ordinal", "defaultValue");

    /** The only getters of a class that holds other values, such as Guava's Multimap or Optional. */
    private static final Set<String> CONTAINER_GETTERS = Set.of("empty", "present");

    private final String title;
    private final String artifact;
    private final String tree;
    private final String annotations;

    JsonLibrary(String title, String artifact, String tree, String annotations) {
        this.title = title;
        this.artifact = artifact;
        this.tree = tree;
        this.annotations = annotations;
    }

    /** Says why a library cannot carry a class, and what to do. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }

    /**
     * Returns whether the types belong to this library: they or a class within them use its tree classes or
     * annotations, and it can handle all of them without loss.
     */
    public boolean owns(Collection<? extends Type> types) {
        boolean claimed = false;
        for (Class<?> type : Models.reachedFrom(types)) {
            String owner = treeOwner(type);
            if (owner != null ? !owner.equals(tree) : overlooked(type).isPresent()) {
                return false;
            }
            claimed |= owner != null || Models.marks(type).stream().anyMatch(this::reads);
        }
        return claimed;
    }

    /** Refuses a tree class of another library. Call it for a class that is about to be treated as a bean. */
    public void checkTree(Class<?> type) {
        String owner = treeOwner(type);
        if (PROTOBUF.equals(owner)) {
            throw new Refusal(type.getName() + " is a Protocol Buffers message, which " + title + " cannot carry."
                    + " Convert it to and from a String with JsonFormat");
        } else if (owner != null && !owner.equals(tree)) {
            throw new Refusal(type.getName() + " is a tree of another JSON library, which " + title + " cannot carry. "
                    + cure(
                            owner,
                            "Send it as Body.of(tree.toString(), \"application/json\"), and read it from a String"));
        }
    }

    /** Refuses a class with an annotation of another library that this one would overlook. */
    public void checkAnnotations(Class<?> type) {
        overlooked(type).ifPresent(mark -> {
            throw new Refusal(type.getName() + (mark.member().isEmpty() ? "" : "." + mark.member()) + " has @"
                    + mark.type() + ", which " + title + " does not read. "
                    + cure(
                            mark.type(),
                            "Add " + title + "'s annotation beside it, or give the request a parser that reads it"));
        });
    }

    /**
     * Returns whether a class has its data in fields without accessors, as classes written for Gson do. Jackson has to
     * be told to use such fields. When {@code reading}, a getter that only computes a value does not count as an
     * accessor.
     */
    public boolean hasOnlyFields(Class<?> type, boolean reading) {
        List<Field> fields = Models.dataFields(type);
        List<String> getters = Models.getters(type);
        boolean noWay = getters.isEmpty()
                || (reading
                        && fields.stream().noneMatch(field -> isAmong(field.getName(), getters))
                        && Stream.of(type.getMethods())
                                .noneMatch(method -> method.getName().startsWith("set")));
        return noWay
                && !type.isRecord()
                && !type.isEnum()
                && !fields.isEmpty()
                && fields.stream().noneMatch(field -> Modifier.isPublic(field.getModifiers()))
                && Models.marks(type).stream()
                        .filter(this::reads)
                        .noneMatch(
                                mark -> mark.type().matches(".*\\.Json(Property|Getter|AnyGetter|Value|AutoDetect)"));
    }

    /** A field may have the prefix that Android's style gives it, or an underscore. */
    private static boolean isAmong(String field, List<String> properties) {
        return properties.contains(Models.property(field))
                || properties.contains(Models.property(field.replaceFirst("^(m(?=\\p{Lu})|_)", "")));
    }

    /**
     * Returns a package-private field that Jackson would leave out, in a class that has other properties. A private
     * field without a getter is taken to be internal, but a package-private one is probably meant to be sent.
     */
    public Optional<String> strayField(Class<?> type) {
        List<Mark> marks = Models.marks(type).stream().filter(this::reads).toList();
        if (hasOnlyFields(type, false)
                || type.isEnum()
                || marks.stream()
                        .anyMatch(mark -> mark.type().matches(".*\\.Json(AutoDetect|Value|IncludeProperties)"))) {
            return Optional.empty();
        }
        List<String> handled = Stream.concat(
                        Models.getters(type).stream(), marks.stream().flatMap(JsonLibrary::named))
                .filter(name -> !name.isEmpty())
                .toList();
        return Models.dataFields(type).stream()
                .filter(field ->
                        (field.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE)) == 0)
                .map(Field::getName)
                .filter(name -> !isAmong(name, handled))
                .findFirst();
    }

    private static Stream<String> named(Mark mark) {
        return mark.attribute("value").orElse(null) instanceof String[] ignored
                ? Stream.concat(Stream.of(mark.property()), Stream.of(ignored).map(Models::property))
                : Stream.of(mark.property());
    }

    /** Refuses a bean that Jackson would write without some or all of its data, given how many properties it found. */
    public void checkWritable(Class<?> type, int properties) {
        if (properties == 0 && (type.isSynthetic() || (Models.isOfJdk(type) && type != Object.class))) {
            throw new Refusal(type.getName() + " has no data that " + title + " can see, and would be sent as {}."
                    + " Send a record or a map of its values");
        } else if (properties == 1 && isContainer(type)) {
            throw new Refusal(type.getName() + " would be sent without its content. Give it a getter for that, or send"
                    + " a collection or a map of its values");
        }
        strayField(type).ifPresent(field -> {
            throw new Refusal(type.getName() + "." + field + " would be left out. Make it public or give it a getter,"
                    + " or else make it private or transient");
        });
    }

    /** Returns whether the class has a getter that says if it holds anything, but none for what it holds. */
    private boolean isContainer(Class<?> type) {
        List<String> getters = Models.getters(type);
        return !getters.isEmpty()
                && !type.isRecord()
                && CONTAINER_GETTERS.containsAll(getters)
                && Models.dataFields(type).stream().noneMatch(field -> isAmong(field.getName(), getters))
                && Models.marks(type).stream().noneMatch(this::reads);
    }

    boolean isTree(Type type) {
        return type instanceof Class<?> plain && tree.equals(treeOwner(plain));
    }

    /** Returns the name of the root of the tree classes that this is one of, or null. */
    static @Nullable String treeOwner(Class<?> type) {
        return TREES.get(type).orElse(null);
    }

    private static final ClassValue<Optional<String>> TREES = new ClassValue<>() {
        @Override
        protected Optional<String> computeValue(Class<?> type) {
            String name = type.getName();
            if (OTHER_TREES.contains(name) || Stream.of(values()).anyMatch(library -> library.tree.equals(name))) {
                return Optional.of(name);
            }
            return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                    .map(JsonLibrary::treeOwner)
                    .filter(Objects::nonNull)
                    .findFirst();
        }
    };

    private boolean reads(Mark mark) {
        return mark.type().startsWith(annotations)
                || (this != GSON && mark.type().startsWith(JACKSON_ANNOTATIONS));
    }

    private Optional<Mark> overlooked(Class<?> type) {
        List<Mark> marks = Models.marks(type);
        return marks.stream()
                .filter(mark -> isOfAnyLibrary(mark.type()) && !reads(mark) && !isHarmless(mark))
                .filter(mark -> marks.stream().noneMatch(own -> standsIn(own, mark)))
                .findFirst();
    }

    /**
     * Returns whether the class also has this library's own annotation on the same property. An annotation that both
     * versions of Jackson read does not replace one that is specific to either.
     */
    private boolean standsIn(Mark own, Mark foreign) {
        if (this != GSON && foreign.type().contains(".jackson.databind.")) {
            return own.type().startsWith(annotations) && own.property().equals(foreign.property());
        }
        boolean wholeClass = foreign.member().isEmpty() || own.type().endsWith(".JsonNaming");
        return reads(own) && (wholeClass || own.property().equals(foreign.property()));
    }

    private static boolean isOfAnyLibrary(String annotation) {
        return annotation.startsWith(JACKSON_ANNOTATIONS)
                || Stream.of(values()).anyMatch(library -> annotation.startsWith(library.annotations))
                || OTHER_ANNOTATIONS.stream().anyMatch(annotation::startsWith);
    }

    private static boolean isHarmless(Mark mark) {
        String name = mark.annotation().annotationType().getSimpleName();
        if (HARMLESS.contains(name)) {
            return Stream.of("serialize", "deserialize")
                    .noneMatch(way -> mark.attribute(way).equals(Optional.of(false)));
        } else if (name.equals("JsonIgnoreProperties")) {
            return mark.attribute("value").orElse(null) instanceof String[] ignored && ignored.length == 0;
        }
        return mark.jsonName().filter(mark.member()::equals).isPresent()
                && mark.givenAttributes().allMatch(HARMLESS_ATTRIBUTES::contains);
    }

    private static String cure(String foreignName, String otherwise) {
        return Stream.of(values())
                .filter(library -> foreignName.equals(library.tree)
                        || foreignName.startsWith(library.annotations)
                        || (library == JACKSON && foreignName.startsWith(JACKSON_ANNOTATIONS)))
                .map(library -> "Add the dependency dev.volley:" + library.artifact
                        + "; if it is there, give its parser to the request")
                .findFirst()
                .orElse(otherwise);
    }
}
