package dev.volley.parser.jackson;

import static dev.volley.parser.jackson.JacksonParserTest.response;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Type;
import java.net.URI;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class JsonErrorsTest {
    private static final JacksonParser PARSER = new JacksonParser();

    record Account(List<Integer> ids, Map<String, Integer> scores, Instant at, DayOfWeek day, URI home, String pin) {
        Account {
            if (pin != null) {
                throw new IllegalArgumentException("bad pin " + pin);
            }
        }
    }

    record Chain(Chain next) {}

    private static ParseError failure(Type type, String contentType, byte[] body) {
        NetworkResponse response = response(contentType, body);
        ParseError error = assertThrows(ParseError.class, () -> PARSER.read(type, response));
        assertSame(response, error.networkResponse().orElseThrow());
        return error;
    }

    private static ParseError failure(Type type, String json) {
        return failure(type, "application/json", json.getBytes(UTF_8));
    }

    private static void assertSays(String expected, Throwable error) {
        assertTrue(error.getMessage().contains(expected), error.getMessage());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"ids": [1,, 2]}       | malformed JSON at line 1, column 12
            {"ids": [1             | the JSON ends too early at line 1, column 11
            {"ids": [1,]}          | malformed JSON (a trailing comma or a missing value) at line 1, column 12
            {"ids": [],}           | malformed JSON (a trailing comma or a missing value) at line 1, column 12
            {"ids": [NaN]}         | malformed JSON (NaN or Infinity) at line 1
            // note                | malformed JSON (a comment) at line 1, column 1
            {} {}                  | more content follows the JSON value at line 1, column 4
            {} <br>                | more content follows the JSON value at line 1, column 5
            {"ids": [1, "x"]}      | a string does not fit java.lang.Integer at line 1, column 13 ($.ids[1])
            {"scores": {"k": []}}  | an array does not fit java.lang.Integer at line 1, column 18 ($.scores.*)
            {"ids": [3000000000]}  | a number does not fit int at line 1, column 20 ($.ids[0])
            """)
    void theErrorSaysWhatIsWrongAndWhere(String json, String reason) {
        assertSays(
                "cannot read the application/json body as " + Account.class.getName() + ": " + reason,
                failure(Account.class, json));
    }

    @Test
    void anHtmlPageIsNamedAsOne() {
        assertEquals(
                "cannot read the text/html body as java.util.Map: HTML or XML in place of JSON at line 3, column 1",
                failure(Map.class, "text/html; charset=utf-8", "\r\n\n<!DOCTYPE html>".getBytes(UTF_8))
                        .getMessage());
    }

    @Test
    void bytesThatAreNotInTheCharsetAreRefusedAndNotReplaced() {
        byte[] latin = "[\"café au lait\"]".getBytes(ISO_8859_1);
        assertSays("a body without a media type", failure(List.class, null, latin));
        assertSays("not valid UTF-8", failure(List.class, null, latin));
        byte[] undefined = {'"', (byte) 0x81, '"'};
        assertSays("not valid windows-1252", failure(Object.class, "text/json; charset=cp1252", undefined));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "hunter2",
                "token=hunter2",
                "\"hunter2\"",
                "{} hunter2",
                "{\"ids\": [\"hunter2\"]}",
                "{\"scores\": {\"hunter2\": true}}",
                "{\"hunter2\": hunter2}",
                "{\"at\": \"hunter2\"}",
                "{\"day\": \"hunter2\"}",
                "{\"home\": \"http://a b/?key=hunter2\"}",
                "{\"pin\": \"hunter2\"}"
            })
    void neitherTheErrorNorItsCausesShowTheBody(String json) {
        StringWriter trace = new StringWriter();
        failure(Account.class, json).printStackTrace(new PrintWriter(trace));
        assertFalse(trace.toString().contains("hunter2"), trace.toString());
    }

    @Test
    void nestingIsReadUpToTheLimitAndRefusedPastIt() throws IOException {
        String deepest = "{\"next\":".repeat(500) + "null" + "}".repeat(500);
        assertInstanceOf(Chain.class, PARSER.read(Chain.class, response(null, deepest.getBytes(UTF_8))));
        assertSays(
                "deeper than the limit of 500 at line 1, column", failure(Chain.class, "{\"next\":" + deepest + "}"));
        assertSays("deeper than the limit of 500", failure(JsonNode.class, "[".repeat(1_000_000)));
        assertSays("deeper than the limit of 500", failure(Chain.class, "{\"unknown\":" + "[".repeat(1000)));
    }

    @Test
    void theNestingLimitIsASetting() {
        JacksonParser shallow =
                new JacksonParser(Settings.defaults().with(Map.of("volley.parser.jackson.max-depth", "2"), "a test"));
        NetworkResponse response = response(null, "[[[]]]".getBytes(UTF_8));
        assertSays("limit of 2", assertThrows(ParseError.class, () -> shallow.read(List.class, response)));
    }

    @Test
    void aNumberOfEndlessDigitsIsRefused() {
        assertSays("exceeds the maximum allowed (1000", failure(Object.class, "9".repeat(100_000)));
    }

    @Test
    void aTypeThatJacksonCannotMakeIsNamed() {
        assertSays("Cannot construct instance of `java.lang.Runnable`", failure(Runnable.class, "{}"));
    }

    @Test
    void aValueThatContainsItselfCannotBeWritten() {
        List<Object> loop = new ArrayList<>();
        loop.add(List.of(loop));
        assertSays("contains itself", assertThrows(IOException.class, () -> PARSER.write(loop, null)));
    }
}
