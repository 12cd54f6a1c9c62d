package dev.volley.it.parsers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.ConfigurationException;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.TypeRef;
import dev.volley.engine.Volley;
import dev.volley.it.parsers.JsonModelsTest.ForGson;
import dev.volley.it.parsers.JsonModelsTest.ForJackson;
import dev.volley.it.parsers.JsonModelsTest.ForJackson2;
import dev.volley.it.parsers.JsonModelsTest.Plain;
import dev.volley.parser.gson.GsonParser;
import dev.volley.parser.image.ImageRequest;
import dev.volley.parser.image.ScaleType;
import dev.volley.parser.jackson.JacksonParser;
import dev.volley.parser.jackson.JsonObjectRequest;
import dev.volley.testkit.ReceivedRequest;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which of several parsers gets a body, and what they ask a server for. */
class ParserChoiceTest {
    private static final String URL = "http://127.0.0.1/";
    private static final String JSON = "{\"full_name\":\"Ada\"}";

    /** Jackson goes by the getter, and Gson by the field. */
    static class Telltale {
        private final int gson = 1;

        public int getJackson() {
            return gson;
        }
    }

    private final ScriptedStack stack = new ScriptedStack();
    private final Volley.Builder builder = Volley.builder().stack(stack).set("volley.cache", "none");

    private ReceivedRequest sent(RequestQueue queue, Request<?> request) {
        stack.enqueue(ScriptedReply.of(204, ""));
        queue.submit(request).handle((response, error) -> true).join();
        return stack.received().get(stack.received().size() - 1);
    }

    private String written(RequestQueue queue, Object value) {
        return sent(queue, Request.post(URL, Body.of(value), Void.class)).text();
    }

    private <T> T read(RequestQueue queue, TypeRef<T> type, String label) {
        stack.enqueue(ScriptedReply.of(200, "[" + JSON + "]").plusHeader("Content-Type", label));
        return queue.send(Request.get(URL, type)).result();
    }

    @ParameterizedTest
    @CsvSource({"'', application/json, jackson", "jackson2, text/plain, jackson", "Gson, application/json, gson"})
    void aTypeGoesToItsOwnLibraryAndAnyOtherToTheOneThatIsNamed(String named, String label, String plainGoesTo) {
        try (RequestQueue queue = builder.set("volley.parser.json", named).build()) {
            assertEquals(List.of(new ForGson("Ada")), read(queue, new TypeRef<List<ForGson>>() {}, label));
            assertEquals(List.of(new ForJackson("Ada")), read(queue, new TypeRef<List<ForJackson>>() {}, label));
            assertEquals(List.of(new ForJackson2("Ada")), read(queue, new TypeRef<List<ForJackson2>>() {}, label));
            Object gsonTree =
                    read(queue, new TypeRef<List<JsonObject>>() {}, label).get(0);
            Object oldTree = read(queue, new TypeRef<com.fasterxml.jackson.databind.JsonNode>() {}, label)
                    .get(0);
            for (Object value :
                    List.of(new ForGson("Ada"), new ForJackson("Ada"), new ForJackson2("Ada"), gsonTree, oldTree)) {
                assertEquals(JSON, written(queue, value));
                assertEquals("{\"a\":[" + JSON + "]}", written(queue, Map.of("a", List.of(value))));
            }
            assertEquals("{\"" + plainGoesTo + "\":1}", written(queue, new Telltale()));
        }
    }

    @Test
    void theBuildersParserStandsInForTheFoundOneOfItsLibraryAndLeavesOthersTheirTypes() {
        builder.addParser(new JacksonParser())
                .addParser(new GsonParser(new GsonBuilder().setPrettyPrinting().create()));
        try (RequestQueue queue = builder.build()) {
            assertEquals("{\n  \"full_name\": \"Ada\"\n}", written(queue, new ForGson("Ada")));
            assertEquals(JSON, written(queue, new ForJackson2("Ada")));
            assertEquals("{\"jackson\":1}", written(queue, new Telltale()));
        }
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        builder.set("volley.parser.json", "moshi");

        assertMentions(
                assertThrows(ConfigurationException.class, builder::build).getMessage(),
                "\"moshi\"",
                "jackson2",
                "gson");
    }

    private String accept(RequestQueue queue, Request<?> request) {
        return String.join("|", sent(queue, request).headers().all("Accept"));
    }

    @Test
    void theFoundParsersAskForTheirFormatOnlyIfASettingSaysSo() {
        try (RequestQueue queue = builder.build()) {
            assertEquals("*/*", accept(queue, Request.get(URL, Plain.class)));
            assertEquals("*/*", accept(queue, new ImageRequest(URL, 1, 1, ScaleType.COVER)));
        }
        builder.set("volley.parser.json.accept", "true").set("volley.parser.image.accept", "true");
        try (RequestQueue queue = builder.build()) {
            assertEquals("application/json", accept(queue, Request.get(URL, Plain.class)));
            assertEquals("application/json", accept(queue, new JsonObjectRequest(URL, tree -> {}, null)));
            assertEquals(
                    "image/jpeg, image/png, image/gif, image/webp;q=0.8",
                    accept(queue, new ImageRequest(URL, 1, 1, ScaleType.COVER)));
            assertEquals("*/*", accept(queue, Request.get(URL, String.class)));
            assertEquals("a/b", accept(queue, Request.get(URL, Plain.class).setHeader("accept", "a/b")));
        }
    }

    private record Asking(String value) implements BodyParser {
        @Override
        public Fit reads(Type type, MediaType mediaType) {
            return Fit.NONE;
        }

        @Override
        public Object read(Type type, NetworkResponse response) {
            throw new AssertionError("it declined");
        }

        @Override
        public Optional<String> accept(Type type) {
            return Optional.of(value);
        }
    }

    @Test
    void theAnswersOfAllParsersAreJoinedUnlessTheRequestsOwnHasOne() {
        builder.addParser(new Asking("application/xml")).set("volley.parser.json.accept", "true");
        try (RequestQueue queue = builder.build()) {
            assertEquals("application/xml, application/json", accept(queue, Request.get(URL, Plain.class)));
            assertEquals("text/csv", accept(queue, Request.get(URL, Plain.class).setParser(new Asking("text/csv"))));
        }
    }
}
