package dev.volley.cli;

import static dev.volley.cli.Run.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CacheCommandTest extends Fixture {
    @Test
    void entriesOnDiskAreListedRemovedAndCleared() {
        manage("volley.cache=disk");
    }

    @Test
    void entriesInRedisAreListedRemovedAndCleared() throws Exception {
        int port = Site.freePort();
        Process redis = startRedis(port);
        try (BufferedReader log = redis.inputReader(UTF_8)) {
            assertTrue(log.lines().anyMatch(line -> line.contains("eady to accept connections")));
            manage("volley.cache.redis.url=redis://127.0.0.1:" + port);
            assertEquals(List.of(), namesIn(cache));
        } finally {
            Run.exitOf(redis.destroyForcibly());
        }
    }

    @Test
    void aClusterIsListedThoughOneOfItsSeedsIsDead() throws Exception {
        int port = Site.freePort();
        int bus = Site.freePort();
        Files.writeString(
                folder.resolve("nodes.conf"),
                "a".repeat(40) + " 127.0.0.1:" + port + "@" + bus + " myself,master - 0 0 1 connected 0-16383\n");
        Process redis = startRedis(port, "--cluster-enabled", "yes", "--cluster-port", "" + bus);
        try (BufferedReader log = redis.inputReader(UTF_8)) {
            assertTrue(log.lines().anyMatch(line -> line.contains("eady to accept connections")));
            String store = "volley.cache.redis.url=redis://127.0.0.1:" + Site.freePort() + ",127.0.0.1:" + port;
            assertEquals("", volley("cache", "ls", "--set", store).quietly());
        } finally {
            Run.exitOf(redis.destroyForcibly());
        }
    }

    private Process startRedis(int port, String... options) throws IOException {
        Stream<String> command = Stream.of("redis-server", "--bind", "127.0.0.1", "--port", "" + port, "--save", "");
        try {
            return new ProcessBuilder(Stream.concat(command, Stream.of(options)).toList())
                    .directory(folder.toFile())
                    .start();
        } catch (IOException missing) {
            if (System.getenv("CI") != null) {
                throw missing;
            }
            String reason = "redis-server is not on the PATH; scripts/test installs it";
            System.err.println("Skipping a test: " + reason);
            return Assumptions.abort(reason);
        }
    }

    private void manage(String store) {
        String first = site.url("/a?key=" + SECRET);
        assertEquals("", volley("cache", "ls", "--set", store).quietly());
        volley("get", "--set", store, first, site.url("/a?key=other"), site.url("/binary"))
                .quietly();

        List<String> lines =
                volley("cache", "--set", store, "ls").quietly().lines().toList();
        assertEquals(4, lines.size(), lines::toString);
        assertTrue(lines.get(1).matches("200 +2 +\\S+Z +\\S+Z +http.*/a\\?key=\\*{3}"), lines::toString);
        assertTrue(lines.get(3).matches("200 +300000 .*/binary"), lines::toString);

        assertEquals(
                "Removed 1 entry",
                volley("cache", "rm", "--set", store, first).quietly().strip());
        assertEquals(
                "Removed 0 entries",
                volley("cache", "rm", "--set", store, first).quietly().strip());
        volley("get", "--set", store, first, site.url("/a?key=other")).quietly();
        assertEquals(4, site.seen.size());

        volley("cache", "clear", "--set", store).quietly();
        assertEquals("", volley("cache", "ls", "--set", store).quietly());
    }

    @ParameterizedTest
    @ValueSource(strings = {"ls", "clear", "rm http://127.0.0.1/"})
    void aStoreThatFailsGivesAnErrorAndNoResult(String command) throws IOException {
        List<String> broken = List.of(
                "volley.cache.redis.url=redis://:" + SECRET + "@127.0.0.1:" + Site.freePort(),
                "volley.cache.disk.dir=" + Files.writeString(folder.resolve("file"), ""),
                "volley.cache=none");
        for (String store : broken) {
            String[] args = Stream.concat(Stream.of(("cache " + command).split(" ")), Stream.of("--set", store))
                    .toArray(String[]::new);
            assertEquals("", volley(args).fails(1, "Cannot ").out, store);
        }
    }

    @Test
    void aMisspeltSettingDoesNotClearAnotherCache() {
        volley("get", site.url("/a")).quietly();
        volley("cache", "clear", "--set", "volley.cache.disk.dri=" + folder).fails(1, "volley.cache.disk.dir");
        assertTrue(volley("cache", "ls").quietly().contains(site.url("/a")));
    }
}
