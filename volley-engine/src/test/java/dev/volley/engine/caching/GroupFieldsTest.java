package dev.volley.engine.caching;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Headers;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroupFieldsTest {
    private static List<String> parse(String... lines) {
        Headers headers = Headers.of();
        for (String line : lines) {
            headers = headers.plus("Cache-Groups", line);
        }
        return GroupFields.parse(headers, GroupFields.GROUPS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
        "a" ~ "a"
        "b","a" ,\t"b", "A" ~ "b"+"a"+"A"
        "a, b; c" ~ "a, b; c"
        "", " " ~ ""+" "
        "a\\"b", "\\\\" ~ "a\\"b"+"\\\\"
        "a";x; y=1;z="b, c", "d" ~ "a"+"d"
        "a";n=-1.5;t=*x/y:z;b=:YQ==:;f=?0;d=@1;s=%"%c3%a9" ~ "a"
        token, 1, 1.25, ?1, :YQ==:, @-5, %"b", "a" ~ "a"
        ("b" "c";p );q, (), "a" ~ "a"
        """)
    void stringsAreGroupsAndAllElseIsSkipped(String field, String expected) {
        assertEquals(expected, String.join("+", parse(field)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"a\",",
                ",\"a\"",
                "\"a\",,\"b\"",
                "\"a\" \"b\"",
                "\"a\", \"b",
                "\"a\\n\"",
                "\"a\tb\"",
                "\"é\"",
                "\"a\" ;x",
                "\"a\";X",
                "\"a\";x=",
                "\"a\", 1.",
                "\"a\", 1234567890123456",
                "\"a\", (\"b\"\"c\")",
                "\"a\", ((1))",
                "'a'"
            })
    void aMalformedFieldNamesNothing(String field) {
        assertEquals(List.of(), parse(field));
    }

    @Test
    void linesAreOneList() {
        assertEquals(List.of("\"a\"", "\"b\""), parse("\"a\"", "", "\"b\""));
    }

    @Test
    void aHugeFieldTakesNoStackAndGivesABoundedList() {
        String many = IntStream.range(0, 100_000).mapToObj(i -> "\"" + i + "\"").collect(joining(","));
        assertEquals(GroupFields.MAX_GROUPS + 1, parse(many).size());
        assertEquals(
                1,
                parse("\"" + "x\\\\".repeat(100_000) + "\"" + ";p=1".repeat(100_000))
                        .size());
        assertEquals(List.of(), parse("(" + "a;p ".repeat(100_000)));
    }
}
