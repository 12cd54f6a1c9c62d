package dev.volley.cache.disk;

import static dev.volley.cache.disk.Samples.describe;
import static dev.volley.cache.disk.Samples.put;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The resources under {@code format-v1} were written by release 0.1.0. They are never written again. */
class FormatV1Test extends DirectoryTestBase {
    static Map<CacheKey, CacheEntry> contents() {
        Headers headers = Headers.of("Content-Type", "text/plain", "Link", "<a>", "link", "<caf\u00e9>", "X-Empty", "");
        byte[] allBytes = new byte[5000];
        for (int i = 0; i < allBytes.length; i++) {
            allBytes[i] = (byte) i;
        }
        return Map.of(
                new CacheKey("http://example.test/text", ""),
                new CacheEntry("text", "", 200, headers, "hello".getBytes(UTF_8), 1000, 1020, Long.MAX_VALUE),
                new CacheKey("http://example.test/text", "0123456789abcdef".repeat(4)),
                new CacheEntry("variant", "selector", 203, headers, allBytes, 2000, 2020, 60_000),
                new CacheKey("http://example.test/\u65e5\u672c?q=1", ""),
                new CacheEntry("empty", "", 404, Headers.of(), new byte[0], 3000, 3020, 0));
    }

    @Test
    void aDirectoryOfTheFirstReleaseOpensWhole() throws Exception {
        Path source = Path.of(FormatV1Test.class.getResource("/format-v1").toURI());
        for (Path path : Samples.tree(source)) {
            if (!path.equals(source)) {
                Files.copy(path, directory.resolve(source.relativize(path).toString()));
            }
        }
        Cache cache = open();
        put(cache, KEY, 1, 10);
        contents().forEach((key, entry) -> assertEquals(describe(entry), describe(cache.get(key))));
        assertEquals(contents().size() + 1, Samples.all(cache).size());
    }
}
