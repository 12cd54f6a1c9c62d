package dev.volley.parser.jackson;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Body;
import dev.volley.BodyParser.Fit;
import dev.volley.Headers;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.TypeRef;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

class JacksonParserTest {
    private static final JacksonParser PARSER = new JacksonParser();

    record User(String fullName, int age) {}

    record Page<T>(List<T> items, Optional<String> next) {}

    record Event(Instant at, OffsetDateTime local, Duration took, BigDecimal price) {}

    static NetworkResponse response(String contentType, byte[] body) {
        return new NetworkResponse(
                200, contentType == null ? Headers.of() : Headers.of("Content-Type", contentType), body);
    }

    private static Object read(Type type, String json) throws IOException {
        return PARSER.read(type, response("application/json", json.getBytes(UTF_8)));
    }

    private static String text(Body body, Charset charset) throws IOException {
        return new String(body.open().readAllBytes(), charset);
    }

    private static MediaType media(String text) {
        return text == null ? null : MediaType.parse(text).orElseThrow();
    }

    @Test
    void genericRecordsAreReadWithUnknownFieldsIgnoredAndMissingOnesEmpty() throws IOException {
        assertEquals(
                new Page<>(List.of(new User("Ada", 36), new User("Bo", 0)), Optional.empty()),
                read(new TypeRef<Page<User>>() {}.type(), """
                        {"items": [{"fullName": "Ada", "age": 36, "new": {"a": [1]}}, {"fullName": "Bo"}]}"""));
    }

    @Test
    void timesKeepTheirOffsetAndDecimalsTheirDigitsInBothDirections() throws IOException {
        String json = """
                {"at":"2024-02-29T10:00:00.123456789Z","local":"2024-02-29T10:00:00+05:30",\
                "took":"PT1.5S","price":12345678901234567890.10}""";
        Event event = new Event(
                Instant.parse("2024-02-29T10:00:00.123456789Z"),
                OffsetDateTime.parse("2024-02-29T10:00+05:30"),
                Duration.ofMillis(1500),
                new BigDecimal("12345678901234567890.10"));
        assertEquals(event, read(Event.class, json));
        assertEquals(json, text(PARSER.write(event, null), UTF_8));
    }

    @Test
    void aTreeGoesInAndOutUnchanged() throws IOException {
        String json = "{\"b\":[1,2.5,null,true],\"a\":{\"é\":12345678901234567890}}";
        Body body = PARSER.write(read(ObjectNode.class, json), null);
        assertEquals(json, text(body, UTF_8));
        assertEquals(Optional.of("application/json"), body.contentType());
    }

    @Test
    void anIntegerMayBeWrittenWithAPointButNeverLosesAFraction() throws IOException {
        assertEquals(new User(null, 36), read(User.class, "{\"age\": 36.0}"));
        assertEquals(List.of(300L), read(new TypeRef<List<Long>>() {}.type(), "[3e2]"));
        for (String age : List.of("36.5", "1e999999999", "1e-999999999", "3000000000.0", "3000000000", "null")) {
            assertThrows(ParseError.class, () -> read(User.class, "{\"age\": " + age + "}"), age);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeEncodingIsFoundWithOrWithoutAMarkWhateverTheLabel(String name) throws IOException {
        Charset charset = Charset.forName(name);
        for (String label : new String[] {null, "text/json; charset=utf-8", "text/plain; charset=UTF-16"}) {
            for (String mark : List.of("", "\uFEFF")) {
                byte[] array = (mark + "[\"日本😀\"]").getBytes(charset);
                assertEquals(List.of("日本😀"), PARSER.read(List.class, response(label, array)));
                assertEquals(7, PARSER.read(int.class, response(label, (mark + "7").getBytes(charset))));
                assertEquals("Ā", PARSER.read(Object.class, response(label, (mark + "\"Ā\"").getBytes(charset))));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "windows-1252, Windows-1252, €5 “é”",
        "ISO-8859-1, \"latin1\", é",
        "Shift_JIS, SHIFT_JIS, 表示",
        "UTF-8, us-ascii, é",
        "UTF-8, utf8mb4, é"
    })
    void aDeclaredCharsetIsFollowed(String actual, String declared, String text) throws IOException {
        byte[] body = ("[\"" + text + "\"]").getBytes(Charset.forName(actual));
        assertEquals(List.of(text), PARSER.read(List.class, response("application/json;charset=" + declared, body)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " \r\n", "\uFEFF", "null"})
    void noContentIsNull(String body) throws IOException {
        assertNull(read(User.class, body));
        assertNull(read(ObjectNode.class, body));
    }

    @ParameterizedTest
    @CsvSource({
        "application/json, MEDIA_TYPE, MEDIA_TYPE",
        "Application/Problem+JSON, MEDIA_TYPE, MEDIA_TYPE",
        "text/plain, FALLBACK, FALLBACK",
        ", FALLBACK, FALLBACK",
        "text/html, FALLBACK, NONE",
        "application/xml, FALLBACK, NONE",
        "image/png, NONE, NONE"
    })
    void theMediaTypeDecidesTheFit(String mediaType, Fit reads, Fit writes) {
        assertEquals(reads, PARSER.reads(User.class, media(mediaType)));
        assertEquals(writes, PARSER.writes(User.class, media(mediaType)));
    }

    @Test
    void treesAreItsOwnAndImagesAreLeftToOthers() {
        assertEquals(Fit.EXACT, PARSER.reads(JsonNode.class, media("text/html")));
        assertEquals(Fit.NONE, PARSER.reads(BufferedImage.class, media("application/octet-stream")));
        assertEquals(Fit.NONE, PARSER.writes(BufferedImage.class, null));
    }

    @Test
    void aBodyInALegacyCharsetLosesNoCharacter() throws IOException {
        Body body = PARSER.write(Map.of("a", "日"), media("application/merge-patch+json; charset=latin1"));
        assertEquals("{\"a\":\"\\u65E5\"}", text(body, ISO_8859_1));
        assertEquals(Optional.of("application/merge-patch+json; charset=ISO-8859-1"), body.contentType());
    }

    @Test
    void theApplicationsMapperIsUsedInBothDirections() throws IOException {
        JacksonParser own = new JacksonParser(JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build());
        String json = "{\"full_name\":\"Ada\",\"age\":36}";
        assertEquals(new User("Ada", 36), own.read(User.class, response(null, json.getBytes(UTF_8))));
        assertEquals(json, text(own.write(new User("Ada", 36), null), UTF_8));
    }
}
