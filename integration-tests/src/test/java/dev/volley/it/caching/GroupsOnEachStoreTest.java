package dev.volley.it.caching;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.RedisServer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a store that can be shared, one queue reads and another writes. */
class GroupsOnEachStoreTest extends GroupsFixture {
    private static final List<RedisServer> single = new ArrayList<>();
    private static final List<RedisServer> cluster = new ArrayList<>();

    @TempDir
    static Path folder;

    private final String name = UUID.randomUUID().toString();
    private RequestQueue reader;
    private RequestQueue writer;

    @AfterAll
    static void stopRedis() {
        Stream.concat(single.stream(), cluster.stream()).forEach(RedisServer::close);
    }

    private void start(String store) throws IOException {
        reader = queueOn(store);
        writer = store.equals("memory") || store.equals("third party") ? reader : queueOn(store);
    }

    private RequestQueue queueOn(String store) throws IOException {
        return switch (store) {
            case "memory" -> queue();
            case "third party" -> open(builder().cache(new MapCache()));
            case "disk" ->
                queue(
                        "volley.cache",
                        "disk",
                        "volley.cache.disk.dir",
                        folder.resolve(name).toString());
            default ->
                open(builder("volley.cache", "redis", "volley.cache.redis.timeout", "20s")
                        .set("volley.cache.redis.url", store.equals("redis") ? singleUrl() : clusterUrl())
                        .set("volley.cache.redis.prefix", name));
        };
    }

    private static String singleUrl() throws IOException {
        if (single.isEmpty()) {
            single.add(new RedisServer(folder));
        }
        return single.get(0).url();
    }

    private static String clusterUrl() throws IOException {
        if (cluster.isEmpty()) {
            int bus = RedisServer.freePort();
            cluster.add(new RedisServer(folder, "cluster-enabled yes", "cluster-port " + bus));
            cluster.add(new RedisServer(folder, "cluster-enabled yes", "cluster-port " + RedisServer.freePort()));
            cli(cluster.get(0), "cluster addslotsrange 0 8191");
            cli(cluster.get(1), "cluster addslotsrange 8192 16383");
            cli(cluster.get(1), "cluster meet 127.0.0.1 " + cluster.get(0).port + " " + bus);
            Await.until(() ->
                    cluster.stream().allMatch(node -> cli(node, "cluster info").contains("cluster_state:ok")));
        }
        return cluster.get(0).url();
    }

    private static String cli(RedisServer server, String words) {
        try {
            Process process = new ProcessBuilder(("redis-cli -p " + server.port + " " + words).split(" ", -1)).start();
            return new String(process.getInputStream().readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "third party", "disk", "redis", "cluster"})
    void aWriteInvalidatesItsGroupsForEveryUserAndLeavesOtherGroupsAlone(String store) throws IOException {
        start(store);
        String list = member("/items", "\"items\"");
        String item = member("/items/1", "\"item 1\", \"items\"");
        String other = member("/users", "\"users\", \"Items\"");
        List.of(list, item, other).forEach(url -> store(reader, url));
        store(reader, list, "Authorization: a");
        assertTrue(isHit(writer, item));

        invalidate(writer, "\"unknown\", \"items\"");
        List<String> listed = new ArrayList<>();
        reader.cache().forEach(entry -> listed.add(entry.url()));
        assertEquals(List.of(other), listed);
        assertEquals("v2", read(reader, list));
        assertEquals("v2", read(reader, item));
        assertEquals("v2", read(reader, list, "Authorization: a"));
        assertEquals("v1", read(reader, other));

        // A write to a stored URL needs no field of its own, and does not cascade.
        String related = member("/related", "\"items\", \"users\"");
        List.of(list, item, related).forEach(url -> store(reader, url));
        writer.send(post(item));
        assertEquals("v3", read(reader, list));
        assertEquals("v3", read(reader, related));
        assertEquals("v1", read(reader, other));
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "third party", "disk", "redis", "cluster"})
    void aResponseInFlightDuringTheWriteIsNeitherStoredNorShared(String store) throws IOException {
        start(store);
        String list = heldMember("/items", "\"items\"");
        CompletableFuture<Response<String>> older = reader.submit(get(list));
        Await.open(noted);
        invalidate(writer, "\"items\"");
        // The group is in use again before the older response arrives.
        String item = member("/items/1", "\"items\"");
        store(reader, item);
        Request<String> later = get(list);
        CompletableFuture<Response<String>> merged = reader.submit(later);
        awaitMarker(later, "waiting-for-response");

        release.countDown();
        assertEquals("v1", Await.result(older).result());
        assertFalse(Await.result(older).cacheStatus().stored());
        assertEquals("v2", Await.result(merged).result());
        assertEquals("v2", read(writer, list));
        assertTrue(isHit(reader, item));
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "disk", "redis"})
    void aStreamJoinsItsGroupsUnlessOneIsInvalidatedWhileItIsRead(String store) throws IOException {
        start(store);
        String list = origin.on("/items", call -> {
            // The head lets the test go on to its write, so the version is read before the head is sent.
            String text = "v" + version.get();
            var body = call.begin(200, FRESH, "Cache-Groups: \"items\"");
            body.send(text);
            Await.open(release);
            body.send(".");
        });
        try (InputStream older = reader.send(Request.stream(Method.GET, list)).result()) {
            invalidate(writer, "\"items\"");
            release.countDown();
            assertEquals("v1.", new String(older.readAllBytes(), UTF_8));
        }
        assertTrue(stream(reader, list).endsWith("v2."));
        Await.until(() -> stream(reader, list).equals("CACHE v2."));

        invalidate(writer, "\"items\"");
        assertEquals("NETWORK v3.", stream(reader, list));
    }

    private static String stream(RequestQueue queue, String url) {
        Response<InputStream> response = queue.send(Request.stream(Method.GET, url));
        try (InputStream in = response.result()) {
            return response.source() + " " + new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "disk", "cluster"})
    void namesStayTextAndTheMostGroupsAreSupported(String store) throws IOException {
        start(store);
        String odd = "\"../{a}*:\\\"" + "x".repeat(2000) + "\"";
        String url = member(
                "/x", IntStream.range(1, 128).mapToObj(i -> "\"" + i + "\", ").collect(joining()) + odd);
        store(reader, url);
        invalidate(writer, "\"*\", \"../{a}*:\"");
        assertEquals("v1", read(reader, url));
        invalidate(writer, odd);
        assertEquals("v3", read(reader, url));
    }

    @ParameterizedTest
    @ValueSource(strings = {"disk", "redis"})
    void groupsAndTheirInvalidationOutliveTheQueue(String store) throws IOException {
        String before = member("/before", "\"a\"");
        String after = member("/after", "\"b\"");
        try (RequestQueue first = queueOn(store)) {
            store(first, before);
            store(first, after);
            invalidate(first, "\"a\"");
        }
        try (RequestQueue second = queueOn(store)) {
            assertEquals("v1", read(second, after));
            invalidate(second, "\"b\"");
        }
        RequestQueue third = queueOn(store);
        assertEquals("v3", read(third, before));
        assertEquals("v3", read(third, after));
    }
}
