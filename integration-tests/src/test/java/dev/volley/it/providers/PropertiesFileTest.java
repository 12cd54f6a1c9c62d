package dev.volley.it.providers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.engine.Volley;
import dev.volley.spi.HttpStackProvider;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads {@code volley.properties} as people type it and editors save it. */
class PropertiesFileTest extends BuilderFixture {
    private static final String LABEL = "volley.stack.tunable.label";
    private static final String LEVEL = "volley.stack.tunable.fine-level";
    private static final String TEXT = LABEL + "=café\n" + LEVEL + "=7\n";
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final String MARK = "\ufeff";

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "ISO-8859-1, false"})
    void theEncodingChangesNothing(String charset, boolean marked) throws IOException {
        assertEquals("café 7", answer(reading(((marked ? MARK : "") + TEXT).getBytes(Charset.forName(charset)))));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                LABEL + "=café\r\n" + LEVEL + "=7\r\n",
                LABEL + "=café\r" + LEVEL + "=7",
                "  " + LABEL + " = café \t\n\n\t" + LEVEL + ": 7 \n",
                "# In C:\\data\n" + LABEL + "=ca\\\n    f\\u00e9\n! Or D:\\more\n" + LEVEL + " 7"
            })
    void norDoesTheLayout(String text) throws IOException {
        assertEquals("café 7", answer(reading(text.getBytes(UTF_8))));
        assertEquals(List.of(), warnings);
    }

    @Test
    void whatPropertiesStoresIsReadBack() throws IOException {
        String value = "C:\\temp\\new #1 = !\t\u4e16\\";
        Properties properties = new Properties();
        properties.setProperty(LABEL, value);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        properties.store(file, null);

        assertEquals(value + " 3", answer(reading(file.toByteArray())));
    }

    @ParameterizedTest
    @ValueSource(strings = {"C:\\temp\\new", "C:\\users\\ann", "..\\cache", "\\\\server\\share", "hunter\\2"})
    void aSingleBackslashThatWouldVanishIsRefusedByItsLine(String value) throws IOException {
        String message = refusal(reading(("# Mine\n" + LABEL + "=" + value).getBytes(UTF_8)))
                .getMessage();

        assertMentions(message, "volley.properties", "line 2 has a single backslash");
        assertFalse(message.contains(value));
    }

    @Test
    void aCommentInAnotherEncodingLeavesTheValuesAlone() throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes("# Für 5 €\n".getBytes(WINDOWS));
        file.writeBytes(TEXT.getBytes(UTF_8));

        assertEquals("café 7", answer(reading(file.toByteArray())));
    }

    @Test
    void aValueInAnUnknownCodePageOrInTwoIsRefusedByItsLine() throws IOException {
        byte[] mixed = (LABEL + "=café x").getBytes(UTF_8);
        mixed[mixed.length - 1] = (byte) 0xe9;

        assertMentions(refusal(reading(mixed)).getMessage(), "line 1", "as UTF-8");
        assertMentions(refusal(reading((LABEL + "=5 €").getBytes(WINDOWS))).getMessage(), "line 1", "as UTF-8");
    }

    @Test
    void quotesAroundAValueAreRefusedUnlessTheyAreMarkedAsMeant() throws IOException {
        for (String value : List.of("=\"my cache\"", " = 'my cache' ")) {
            assertMentions(refusal(reading((LABEL + value).getBytes(UTF_8))).getMessage(), "line 1 has quotes");
        }
        assertEquals("\"a\" 3", answer(reading((LABEL + "=\\\"a\"").getBytes(UTF_8))));
        assertEquals("a \"b\" 3", answer(reading((LABEL + "=a \"b\"").getBytes(UTF_8))));
    }

    @Test
    void aFileThatIsNotTextOrIsTooLargeIsRefusedByName() throws IOException {
        assertMentions(refusal(reading(TEXT.getBytes(UTF_16LE))).getMessage(), "volley.properties", "byte-order mark");
        assertMentions(
                refusal(reading("#".repeat((1 << 20) + 1).getBytes(UTF_8))).getMessage(), "larger than 1 MiB");
    }

    private Volley.Builder reading(byte[] file) throws IOException {
        return uncached()
                .addClassLoader(holding("volley.properties", file))
                .addClassLoader(offering(HttpStackProvider.class, Fakes.Tunable.class));
    }
}
