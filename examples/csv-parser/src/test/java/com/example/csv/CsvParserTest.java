package com.example.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.BodyParser;
import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class CsvParserTest {
    private static BodyParser parser(String delimiter) {
        Settings settings = Settings.defaults().with(Map.of("volley.parser.csv.delimiter", delimiter), "a test");
        return ServiceLoader.load(BodyParserProvider.class)
                .findFirst()
                .orElseThrow()
                .create(settings);
    }

    private static @Nullable Object read(String delimiter, String csv) throws IOException {
        return parser(delimiter).read(CsvParser.ROWS, new NetworkResponse(200, Headers.of(), csv.getBytes(UTF_8)));
    }

    @Test
    void theDelimiterIsASetting() throws IOException {
        assertEquals(List.of(Map.of("a", "1,5", "b", "")), read(";", "a;b\n\n1,5;\n"));
        assertEquals(List.of(Map.of("a", "1", "b", "2")), read("tab", "a\tb\n1\t2"));
        assertThrows(ConfigurationException.class, () -> parser("\""));
    }

    @Test
    void noCellIsDroppedWithoutAnError() {
        assertEquals(
                "line 3 has 3 cells, and the header has 2",
                assertThrows(IOException.class, () -> read(",", "a,b\n1,2\n1,2,3"))
                        .getMessage());
        assertThrows(IOException.class, () -> read(",", "a,a\n1,2"));
    }

    @Test
    void jsonIsLeftToOtherParsers() {
        MediaType json = MediaType.parse("application/json").orElseThrow();
        assertEquals(BodyParser.Fit.NONE, parser(",").reads(CsvParser.ROWS, json));
    }
}
