package dev.volley.it.parsers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static dev.volley.it.parsers.JsonParsersAlikeTest.read;
import static dev.volley.it.parsers.JsonParsersAlikeTest.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import com.google.gson.FieldNamingPolicy;
import com.google.gson.GsonBuilder;
import com.google.gson.Strictness;
import com.google.gson.annotations.Expose;
import com.google.gson.annotations.SerializedName;
import dev.volley.BodyParser;
import dev.volley.ParseError;
import dev.volley.parser.gson.GsonParser;
import dev.volley.parser.jackson.JacksonParser;
import dev.volley.parser.jackson2.Jackson2Parser;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Classes that were written for one JSON library, in the hands of each. */
class JsonModelsTest {
    private static final BodyParser JACKSON = new JacksonParser();
    private static final BodyParser JACKSON2 = new Jackson2Parser();
    private static final BodyParser GSON = new GsonParser();
    private static final String JSON = "{\"full_name\":\"Ada\"}";

    record Plain(String fullName) {}

    record ForGson(@SerializedName("full_name") String fullName) {}

    record ForJackson(@JsonProperty("full_name") String fullName) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record ForJackson2(String fullName) {}

    record ForAll(
            @SerializedName("full_name") @JsonProperty("full_name")
            String fullName) {}

    record SameName(@Expose @SerializedName("name") String name) {}

    enum Level {
        @SerializedName("hi")
        HIGH
    }

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    interface SnakeCase {}

    interface Model extends SnakeCase {}

    record ByInterface(String fullName) implements Model {}

    interface Named {
        @JsonProperty("full_name")
        String fullName();
    }

    record ByMethod(String fullName) implements Named {}

    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @Bundle
    @interface Bundle {}

    @Bundle
    record ByBundle(String fullName) {}

    record Hidden(
            @JsonProperty(value = "password", access = JsonProperty.Access.WRITE_ONLY)
            String password) {}

    record Aliased(
            @SerializedName(value = "name", alternate = "full_name")
            String name) {}

    record Required(
            @JsonProperty(value = "name", required = true) String name) {}

    static class Cart {
        private final List<String> items = List.of("tea");

        public boolean isEmpty() {
            return items.isEmpty();
        }
    }

    static class Bag {
        private final transient List<String> items = List.of("tea");

        public int size() {
            return items.size();
        }
    }

    static class Shelf {
        private final boolean empty = true;

        public boolean isEmpty() {
            return empty;
        }
    }

    static class Mixed {
        public String id;
        String name;
    }

    public static class Bean {
        private String name = "Ada";

        @SuppressWarnings("UnusedVariable")
        private final String password = "hunter2";

        @JsonIgnore
        String note = "mine";

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }
    }

    private static void assertCarried(BodyParser parser, Object value, String json) throws IOException {
        assertEquals(json, write(parser, value));
        assertEquals(value, read(parser, value.getClass(), json));
    }

    private static void assertRefused(BodyParser parser, Object value, String... words) {
        assertMentions(
                assertThrows(IOException.class, () -> write(parser, List.of(value)))
                        .getMessage(),
                words);
        assertMentions(
                assertThrows(ParseError.class, () -> read(parser, value.getClass(), JSON))
                        .getMessage(),
                words);
    }

    @Test
    void anAnnotationThatALibraryWouldOverlookIsRefusedWithTheCure() throws IOException {
        assertCarried(GSON, new ForGson("Ada"), JSON);
        assertCarried(JACKSON2, new ForJackson2("Ada"), JSON);
        for (BodyParser jackson : List.of(JACKSON, JACKSON2)) {
            assertCarried(jackson, new ForJackson("Ada"), JSON);
            assertRefused(jackson, new ForGson("Ada"), "ForGson.fullName", "SerializedName", "dev.volley:parser-gson");
            assertRefused(jackson, Level.HIGH, "Level.HIGH", "dev.volley:parser-gson");
        }
        assertRefused(JACKSON, new ForJackson2("Ada"), "ForJackson2", "JsonNaming", "dev.volley:parser-jackson2");
        assertRefused(GSON, new ForJackson("Ada"), "ForJackson.fullName", "JsonProperty", "dev.volley:parser-jackson");
    }

    @Test
    void anAnnotationThatChangesNothingOrHasItsCounterpartIsNoObstacle() throws IOException {
        for (BodyParser parser : List.of(JACKSON, JACKSON2, GSON)) {
            assertCarried(parser, new ForAll("Ada"), JSON);
            assertCarried(parser, new SameName("Ada"), "{\"name\":\"Ada\"}");
        }
    }

    @Test
    void anAnnotationCountsOnAnInterfaceAndInsideAnotherAnnotation() throws IOException {
        for (Object model : List.of(new ByInterface("Ada"), new ByBundle("Ada"))) {
            assertCarried(JACKSON2, model, JSON);
            assertRefused(JACKSON, model, "JsonNaming", "dev.volley:parser-jackson2");
            assertRefused(GSON, model, "JsonNaming", "dev.volley:parser-jackson2");
        }
        assertCarried(JACKSON, new ByMethod("Ada"), JSON);
        assertRefused(GSON, new ByMethod("Ada"), "ByMethod.fullName", "JsonProperty");
    }

    @Test
    void anAnnotationThatKeepsTheNameButChangesSomethingElseIsRefused() throws IOException {
        assertRefused(GSON, new Hidden("hunter2"), "Hidden.password", "JsonProperty");
        assertRefused(JACKSON, new Aliased("Ada"), "Aliased.name", "SerializedName");
        assertCarried(GSON, new Required("Ada"), "{\"name\":\"Ada\"}");
    }

    @Test
    void aContainerIsNotSentAsTheAnswerToWhetherItIsEmpty() throws IOException {
        assertEquals("{\"items\":[\"tea\"]}", write(GSON, new Cart()));
        assertRefused(GSON, new Bag(), "Bag", "would lose its content");
        assertRefused(GSON, new LongAdder(), "LongAdder", "would lose its content");
        for (BodyParser jackson : List.of(JACKSON, JACKSON2)) {
            assertEquals("{\"empty\":true}", write(jackson, new Shelf()));
            for (Object container : List.of(new Cart(), BitSet.valueOf(new long[] {5}))) {
                assertMentions(
                        assertThrows(IOException.class, () -> write(jackson, container))
                                .getMessage(),
                        container.getClass().getName(),
                        "without its content");
            }
        }
    }

    @Test
    void theNullOfAnotherLibraryIsNotSentAsAnEmptyObject() {
        for (BodyParser parser : List.of(JACKSON, JACKSON2, GSON)) {
            assertRefused(parser, JSONObject.NULL, "org.json.JSONObject");
        }
    }

    @Test
    void aBeanKeepsItsPrivateFieldsToItself() throws IOException {
        assertEquals("{\"name\":\"Ada\"}", write(JACKSON, new Bean()));
        assertEquals("{\"name\":\"Ada\"}", write(JACKSON2, new Bean()));
    }

    @Test
    void aFieldWithoutAModifierIsNeverLeftOutInSilence() throws IOException {
        for (BodyParser jackson : List.of(JACKSON, JACKSON2)) {
            Mixed mixed = (Mixed) read(jackson, Mixed.class, "{\"id\":\"1\",\"name\":\"Ada\"}");

            assertEquals("1 Ada", mixed.id + " " + mixed.name);
            assertMentions(
                    assertThrows(IOException.class, () -> write(jackson, mixed)).getMessage(), "Mixed.name", "getter");
        }
    }

    @Test
    void theApplicationsOwnMapperAppliesButStaysStrictAndRefusesAForeignTree() throws IOException {
        for (BodyParser own : List.of(
                new JacksonParser(JsonMapper.builder()
                        .propertyNamingStrategy(tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)
                        .build()),
                new Jackson2Parser(new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)),
                new GsonParser(new GsonBuilder()
                        .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
                        .setStrictness(Strictness.LENIENT)
                        .create()))) {
            assertCarried(own, new Plain("Ada"), JSON);
            assertThrows(ParseError.class, () -> read(own, Plain.class, JSON + JSON));
            assertThrows(ParseError.class, () -> read(own, Plain.class, "{full_name: Ada}"));
            assertRefused(own, new JSONObject().put("a", 1), "org.json.JSONObject");
        }
    }
}
