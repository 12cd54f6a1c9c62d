package dev.volley.it.parsers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.BodyParser;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.TypeRef;
import dev.volley.parser.gson.GsonParser;
import dev.volley.parser.jackson.JacksonParser;
import dev.volley.parser.jackson2.Jackson2Parser;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.json.JSONArray;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Whichever library reads and writes the JSON, an application sees the same values and the same errors. */
@ParameterizedClass
@EnumSource(JsonParsersAlikeTest.Library.class)
class JsonParsersAlikeTest {
    enum Library {
        JACKSON,
        JACKSON2,
        GSON;

        BodyParser parser(Settings settings) {
            return switch (this) {
                case JACKSON -> new JacksonParser(settings);
                case JACKSON2 -> new Jackson2Parser(settings);
                case GSON -> new GsonParser(settings);
            };
        }

        Class<?> tree() {
            return switch (this) {
                case JACKSON -> tools.jackson.databind.JsonNode.class;
                case JACKSON2 -> com.fasterxml.jackson.databind.JsonNode.class;
                case GSON -> com.google.gson.JsonElement.class;
            };
        }
    }

    record User(String name, int age) {}

    record Account(List<Integer> ids, Map<String, Integer> scores, Instant at, DayOfWeek day, URI home, String pin) {
        Account {
            if (pin != null) {
                throw new IllegalArgumentException("bad pin " + pin);
            }
        }
    }

    record Event(Instant at, OffsetDateTime local, LocalDate day, Duration took, BigDecimal price) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Octets(byte plain, Byte boxed, byte[] array, Byte[] boxes, List<Byte> list, Map<Byte, String> keys) {}

    record Chain(Chain next) {}

    static class Fields {
        String name;
        int age;
        transient String scratch = "x";
    }

    @SuppressWarnings("UnusedVariable")
    static class Hidden {
        private String name;
        private final List<String> tags = new ArrayList<>();
    }

    public static class WithHelper {
        private int age;

        public boolean isAdult() {
            return age >= 18;
        }
    }

    private final Library library;
    private final BodyParser parser;

    JsonParsersAlikeTest(Library library) {
        this.library = library;
        parser = library.parser(Settings.defaults());
    }

    static NetworkResponse response(String contentType, byte[] body) {
        return new NetworkResponse(200, Headers.of("Content-Type", contentType), body);
    }

    static Object read(BodyParser parser, Type type, String json) throws IOException {
        return parser.read(type, response("application/json", json.getBytes(UTF_8)));
    }

    static String write(BodyParser parser, Object value) throws IOException {
        return new String(parser.write(value, null).open().readAllBytes(), UTF_8);
    }

    private Object read(Type type, String json) throws IOException {
        return read(parser, type, json);
    }

    private String refusal(Type type, String json) {
        return assertThrows(ParseError.class, () -> read(type, json), json).getMessage();
    }

    private void assertRoundTrip(Type type, String json) throws IOException {
        assertEquals(json, write(parser, read(type, json)));
    }

    @Test
    void unknownFieldsAreIgnoredAndMissingOnesEmpty() throws IOException {
        assertEquals(
                List.of(new User("Ada", 36), new User(null, 0)),
                read(new TypeRef<List<User>>() {}.type(), "[{\"name\":\"Ada\",\"age\":36.0,\"x\":[{}]},{}]"));
    }

    @Test
    void timesNullsAndMarkupGoInAndOutUnchanged() throws IOException {
        assertRoundTrip(Event.class, """
                {"at":"2024-02-29T10:00:00.123456789Z","local":"2024-02-29T10:00:00+05:30","day":"2024-02-29",\
                "took":"PT1.5S","price":12345678901234567890.10}""");
        Date date = Date.from(Instant.parse("2024-02-29T10:00:00.123Z"));
        assertEquals(date, read(Date.class, write(parser, date)));
        assertRoundTrip(library.tree(), "{\"a\":null,\"b\":\"<é>&\"}");
        assertEquals("{\"a\":null}", write(parser, Collections.singletonMap("a", null)));
        assertEquals("[\"\\ud800\"]", write(parser, List.of("\ud800")).toLowerCase(Locale.ROOT));
    }

    @Test
    void aClassWithoutAccessorsIsCarriedByItsFields() throws IOException {
        Fields fields = (Fields) read(Fields.class, "{\"name\":\"Ada\",\"age\":36}");
        assertEquals(Map.of("name", "Ada", "age", 36), read(Map.class, write(parser, fields)));
        assertTrue(((WithHelper) read(WithHelper.class, "{\"age\":36}")).isAdult());
        assertRoundTrip(Hidden.class, "{\"name\":\"Ada\",\"tags\":[\"a\"]}");
    }

    @Test
    void anAnonymousClassIsCarriedOrRefusedButIsNeverNull() throws IOException {
        List<Object> value = List.of(new Object() {
            @SuppressWarnings("UnusedVariable")
            final int a = 1;
        });
        if (library == Library.GSON) {
            assertMentions(
                    assertThrows(IOException.class, () -> write(parser, value)).getMessage(), "anonymous");
        } else {
            assertEquals("[{\"a\":1}]", write(parser, value));
        }
    }

    @Test
    void noNumberIsRoundedInATreeOrAMap() throws IOException {
        String json = "{\"n\":1.123456789012345678,\"m\":9007199254740993,\"w\":123456789012345678901234567890}";
        assertRoundTrip(library.tree(), json);
        assertRoundTrip(Map.class, json);
        assertEquals(
                List.of(
                        2.5,
                        1,
                        3_000_000_000L,
                        BigInteger.TWO.pow(64),
                        new BigDecimal("1e400"),
                        new BigDecimal("1e-400")),
                read(List.class, "[2.5, 1, 3000000000, 18446744073709551616, 1e400, 1e-400]"));
        assertEquals(new BigDecimal("0.12345678901234567891"), read(Number.class, "0.12345678901234567891"));
        assertEquals(9007199254740993L, read(long.class, "9007199254740993.0"));
    }

    @Test
    void aValueThatDoesNotFitIsRefusedAndNotAdjusted() {
        for (String age : List.of("36.5", "1e999999999", "3000000000", "null", "[]", "true")) {
            assertMentions(refusal(User.class, "{\"age\": " + age + "}"), "does not fit", "line 1", "$.age");
        }
        refusal(long.class, "9223372036854775808");
        assertMentions(refusal(Account.class, "{\"ids\": [1, 2.5]}"), "$.ids[1]");
        refusal(short.class, "40000");
        refusal(double.class, "1e400");
        refusal(float.class, "1e40");
        refusal(boolean.class, "\"yes\"");
        refusal(DayOfWeek.class, "\"SOMEDAY\"");
        refusal(Object.class, "9".repeat(1010));
    }

    @Test
    void aNumberOutsideTheRangeOfAByteIsRefusedWhereverItStands() {
        for (String number : List.of("256", "-129", "1.5", "\"256\"")) {
            assertMentions(refusal(byte.class, number), "does not fit");
            for (String field : List.of("plain", "boxed")) {
                String json = "{\"" + field + "\": " + number + "}";
                assertMentions(refusal(Octets.class, json), "does not fit", "line 1", "$." + field);
            }
            for (String field : List.of("array", "boxes", "list")) {
                String json = "{\"" + field + "\": [1, " + number + "]}";
                assertMentions(refusal(Octets.class, json), "does not fit", "line 1", "$." + field + "[1]");
            }
        }
        assertMentions(refusal(Octets.class, "{\"keys\": {\"256\": \"a\"}}"), "does not fit", "$.keys");
    }

    /** Other languages write binary data this way, and release 0.1.0 reads it. */
    @Test
    void anUnsignedByteKeepsItsBits() throws IOException {
        assertEquals((byte) 200, read(byte.class, "200"));
        assertArrayEquals(new byte[] {(byte) 128, (byte) 255}, (byte[]) read(byte[].class, "[128, 255]"));
    }

    @Test
    void everyByteIsReadAndWritten() throws IOException {
        byte[] all = new byte[256];
        for (int i = 0; i < all.length; i++) {
            all[i] = (byte) i;
            String json = "{\"plain\":#,\"boxed\":#,\"array\":null,\"boxes\":[#],\"list\":[#],\"keys\":{\"#\":\"a\"}}";
            assertRoundTrip(Octets.class, json.replace("#", Byte.toString(all[i])));
        }
        assertArrayEquals(all, (byte[]) read(byte[].class, Arrays.toString(all)));
        assertArrayEquals(all, (byte[]) read(byte[].class, write(parser, all)));
        assertEquals(new Octets((byte) 0, null, null, null, null, null), read(Octets.class, "{}"));
    }

    @Test
    void aNumberIsNotClampedOrMadeInfinite() throws IOException {
        assertMentions(refusal(AtomicLong.class, "9223372036854775808"), "does not fit");
        assertRoundTrip(AtomicLong.class, "9223372036854775807");
        assertMentions(refusal(double[].class, "[1e400]"), "does not fit");
        assertMentions(refusal(Double.class, "\"1e400\""), "does not fit");
        assertMentions(refusal(float.class, "\"-1e40\""), "does not fit");
        assertMentions(refusal(new TypeRef<Map<Float, Integer>>() {}.type(), "{\"1e40\": 1}"), "does not fit");
        if (library != Library.GSON) {
            assertRoundTrip(Double.class, "\"-Infinity\"");
        }
    }

    @Test
    void whatIsNotJsonIsRefusedWithItsPosition() {
        Map.ofEntries(
                        Map.entry("{\"ids\": [1,, 2]}", "malformed JSON at line 1"),
                        Map.entry("{\"ids\": [1", "ends too early at line 1"),
                        Map.entry("{\"pin\": \"a", "ends too early at line 1"),
                        Map.entry("{\n\"ids\": [1,]}", "a trailing comma or a missing value) at line 2"),
                        Map.entry("{\"ids\": [NaN]}", "NaN or Infinity"),
                        Map.entry("// note\n{}", "a comment"),
                        Map.entry("{ids: []}", "malformed JSON"),
                        Map.entry("{'ids': []}", "malformed JSON"),
                        Map.entry("{\"x\": TRUE}", "malformed JSON"),
                        Map.entry("{\"x\": 01}", "malformed JSON"),
                        Map.entry("{\"x\": \"a\nb\"}", "malformed JSON"),
                        Map.entry("{\"x\": \"\\'\"}", "malformed JSON"),
                        Map.entry(")]}'\n{}", "malformed JSON"),
                        Map.entry("{} {}", "more content follows the JSON value at line 1"),
                        Map.entry("{} <br>", "more content follows the JSON value at line 1"),
                        Map.entry("\n\n<html>", "HTML or XML in place of JSON at line 3"))
                .forEach((json, reason) -> {
                    assertMentions(refusal(Account.class, json), reason);
                    assertMentions(refusal(library.tree(), json), reason);
                });
    }

    @Test
    void noErrorShowsTheBody() {
        for (String json : List.of(
                "hunter2",
                "\"hunter2\"",
                "{} hunter2",
                "{\"ids\": [\"hunter2\"]}",
                "{\"scores\": {\"hunter2\": true}}",
                "{\"at\": \"hunter2\"}",
                "{\"day\": \"hunter2\"}",
                "{\"home\": \"http://a b/?key=hunter2\"}",
                "{\"pin\": \"hunter2\"}")) {
            StringWriter trace = new StringWriter();
            assertThrows(ParseError.class, () -> read(Account.class, json)).printStackTrace(new PrintWriter(trace));
            assertFalse(trace.toString().contains("hunter2"), trace.toString());
        }
    }

    @Test
    void everyEncodingIsReadAndWrongBytesAreRefused() throws IOException {
        for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String mark : List.of("", "\uFEFF")) {
                byte[] body = (mark + "[\"日本😀\"]").getBytes(Charset.forName(name));
                assertEquals(List.of("日本😀"), parser.read(List.class, response("text/plain", body)));
            }
        }
        byte[] latin = "[\"café au lait\"]".getBytes(ISO_8859_1);
        assertEquals(List.of("café au lait"), parser.read(List.class, response("text/json; charset=latin1", latin)));
        assertMentions(
                assertThrows(ParseError.class, () -> parser.read(List.class, response("text/json", latin)))
                        .getMessage(),
                "not valid UTF-8");
    }

    @Test
    void noContentIsNull() throws IOException {
        for (String body : List.of("", " \r\n", "\uFEFF", "null")) {
            assertNull(read(User.class, body));
        }
    }

    @Test
    void nestingIsReadUpToTheLimitWhichIsASetting() throws IOException {
        String deepest = "{\"next\":".repeat(500) + "null" + "}".repeat(500);
        assertInstanceOf(Chain.class, read(Chain.class, deepest));
        assertMentions(refusal(Chain.class, "{\"next\":" + deepest + "}"), "limit of 500 at line 1");
        assertMentions(refusal(library.tree(), "[".repeat(1_000_000)), "limit of 500");
        assertMentions(refusal(Chain.class, "{\"unknown\":" + "[".repeat(1000)), "limit of 500");

        BodyParser shallow =
                library.parser(Settings.defaults().with(Map.of("volley.parser.json.max-depth", "2"), "test"));
        assertThrows(ParseError.class, () -> read(shallow, List.class, "[[[]]]"));
    }

    @Test
    void aValueThatCannotBeWrittenWholeIsRefusedByName() {
        List<Object> loop = new ArrayList<>();
        loop.add(List.of(loop));
        assertMentions(
                assertThrows(IOException.class, () -> write(parser, loop)).getMessage(), "contains itself");
        assertMentions(
                assertThrows(IOException.class, () -> write(parser, Map.of("a", new StringJoiner(","))))
                        .getMessage(),
                "java.util.StringJoiner");
        assertThrows(IOException.class, () -> write(parser, (Function<String, String>) String::trim));
    }

    @Test
    void aTreeOfAnotherLibraryIsRefusedByNameWithTheCure() throws IOException {
        List<Object> trees = new ArrayList<>(List.of(new JSONObject().put("a", 1), new JSONArray().put(1)));
        for (Library other : Library.values()) {
            if (other != library) {
                trees.add(read(other.parser(Settings.defaults()), other.tree(), "{\"a\":1}"));
                assertMentions(refusal(other.tree(), "{\"a\":1}"), other.tree().getName(), "dev.volley:parser-");
            }
        }
        for (Object tree : trees) {
            String name = tree.getClass().getName();
            String cure = name.startsWith("org.json") ? "toString()" : "dev.volley:parser-";
            for (Object value : List.of(tree, Map.of("nested", List.of(tree)))) {
                assertMentions(
                        assertThrows(IOException.class, () -> write(parser, value))
                                .getMessage(),
                        name,
                        cure);
            }
            assertMentions(refusal(tree.getClass(), tree.toString()), name, cure);
        }
    }
}
