package dev.volley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestOptionsTest extends Fixture {
    @Test
    void dataIsAPostOfAFormWithItsPartsJoinedInOrder() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "b=1\r\n2\n");
        stdin = "c=3\n".getBytes(UTF_8);
        volley("get", "-d", "a=\u00e9", "--data-binary", "@" + file, "-d@" + file, "--data", "@-", site.url("/a"))
                .quietly();
        assertEquals("POST", site.last().method);
        assertEquals("a=\u00e9&b=1\r\n2\n&b=12&c=3", site.last().text());
        assertEquals(
                List.of("application/x-www-form-urlencoded"),
                site.last().headers.get("Content-Type"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "-i", "--", "get", "=a", "${user.home}", "\"a, b\"", "{\"a\": [1]}"})
    void dataIsSentAsItWasTyped(String data) {
        volley("get", "-d", data, site.url("/a")).quietly();
        assertEquals("POST", site.last().method);
        assertEquals(data, site.last().text());
    }

    @Test
    void aLargeFileIsSentByteForByteToEachUrlInTurn() throws IOException {
        byte[] bytes = new byte[2 << 20];
        new Random(2).nextBytes(bytes);
        Path file = Files.write(folder.resolve("file"), bytes);
        volley("get", "-XPUT", "--data-binary", "@" + file, "-H", "content-type: a/b", site.url("/a"), site.url("/b"))
                .quietly();
        assertEquals(
                List.of("/a", "/b"), site.seen.stream().map(seen -> seen.path).toList());
        for (Site.Seen seen : site.seen) {
            assertEquals("PUT", seen.method);
            assertEquals(List.of("a/b"), seen.headers.get("Content-Type"));
            assertArrayEquals(bytes, seen.body);
        }
    }

    @Test
    void headersMeanWhatTheyDoInCurl() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "C: 1\r\n\r\nUser-Agent: mine\n");
        volley("get", "-H", "A: x:y, z", "-HA:2", "-H", "B;", "-H", "Expect:", "-H", "@" + file, site.url("/a"))
                .quietly();
        assertEquals("x:y, z, 2", String.join(", ", site.last().headers.get("A")));
        assertEquals(List.of(""), site.last().headers.get("B"));
        assertEquals(List.of("1"), site.last().headers.get("C"));
        assertEquals(List.of("mine"), site.last().headers.get("User-Agent"));
        assertNull(site.last().headers.get("Expect"));
    }

    @Test
    void theLastMethodWinsAndAHeadHasNoBody() {
        assertEquals(
                "", volley("get", "-X", "PUT", "-X", "HEAD", site.url("/a")).quietly());
        assertEquals("HEAD", site.last().method);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "-H|Bearer s3cr3t|no colon",
                "-H|Bearer s3cr3t;|Not a header name",
                "-H|A: s3cr3t\u001bx|control character",
                "-H|Host: s3cr3t|cannot be set",
                "-H|User-Agent:|cannot be left out",
                "-X|G T|Not an HTTP method",
                "-XGET|-ds3cr3t|cannot have a body",
                "-d|s3cr3t\uFFFD|locale",
                "-o-|-o-|more -o options than URLs",
                "-v|--user=me:s3cr3t|Unknown option --user",
                "-v|-ume:s3cr3t|Unknown option -u",
                "-i|--verbose=s3cr3t|Wrong use of --verbose",
                "--set|s3cr3t|volley.KEY=VALUE"
            })
    void whatCannotBeSentIsRefusedBeforeAnyRequest(String option, String value, String words) {
        volley("get", option, value, site.url("/a")).fails(2, words);
        assertEquals(List.of(), site.seen);
    }

    @Test
    void aDataFileThatIsMissingIsAnError() {
        volley("get", "-d", "@" + folder.resolve("none"), site.url("/a")).fails(1, "none: no such file");
        assertEquals(List.of(), site.seen);
    }

    @Test
    void anArgumentThatStartsWithAnAtSignIsNotAFileOfArguments() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), site.url("/a"));
        volley("get", "@" + file).fails(1, "Not a usable URL");
    }
}
