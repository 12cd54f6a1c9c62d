package dev.volley.it.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.cache.redis.RedisCacheProvider;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.RedisServer;
import dev.volley.spi.Cache;
import dev.volley.spi.Lease;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Queues on one Redis. Terms and deadlines are far longer than a test may take, unless the test is about them. */
class LeaseTest extends QueueFixture {
    private static final String WAITING = "waiting-for-lease";

    /** A queue does not close a store that it was given. */
    private static final List<Cache> STORES = new CopyOnWriteArrayList<>();

    private static RedisServer redis;

    private final String prefix = UUID.randomUUID().toString();
    private final CountDownLatch answer = new CountDownLatch(1);
    private final List<String> storeCalls = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void startRedis(@TempDir Path folder) throws IOException {
        redis = new RedisServer(folder);
    }

    @AfterAll
    static void stopRedis() {
        STORES.forEach(Cache::close);
        if (redis != null) {
            redis.close();
        }
    }

    private RequestQueue instance(String... more) {
        Stream<String> usual = Stream.of(
                "volley.cache", "redis",
                "volley.cache.redis.url", redis.url(),
                "volley.cache.redis.prefix", prefix,
                "volley.cache.redis.timeout", "20s",
                "volley.cache.redis.max-entry-size", "64KiB",
                "volley.cache.lease-term", "10m",
                "volley.deadline", "10m",
                "volley.timeout", "5m");
        return queue(Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    }

    /** Returns a queue whose calls to the store are noted, and whose leases come from the given source if any. */
    private RequestQueue watched(Callable<Lease> leases, String... settings) {
        Cache store = new RedisCacheProvider()
                .create(Settings.defaults()
                        .with(
                                Map.of(
                                        "volley.cache.redis.url",
                                        redis.url(),
                                        "volley.cache.redis.prefix",
                                        prefix,
                                        "volley.cache.redis.timeout",
                                        "20s"),
                                "the test"));
        STORES.add(store);
        return open(builder(settings).cache((Cache) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Cache.class}, (proxy, method, arguments) -> {
                    storeCalls.add(method.getName());
                    return leases != null && method.getName().equals("lease")
                            ? leases.call()
                            : method.invoke(store, arguments);
                })));
    }

    /** Holds back the answer to the request of that number. */
    private String holding(int number, Origin.Handler handler) {
        return origin.on("/r", call -> {
            if (call.number == number) {
                Await.open(answer);
            }
            handler.handle(call);
        });
    }

    private CompletableFuture<Response<String>> asHolder(RequestQueue queue, Request<String> request) {
        int before = origin.count("/r");
        CompletableFuture<Response<String>> response = queue.submit(request);
        Await.until(() -> origin.count("/r") > before);
        return response;
    }

    private static CompletableFuture<Response<String>> asWaiter(RequestQueue queue, Request<String> request) {
        CompletableFuture<Response<String>> response = queue.submit(request);
        awaitMarker(request, WAITING);
        return response;
    }

    private static String text(CompletableFuture<Response<String>> response) {
        return Await.result(response).result();
    }

    @Test
    void oneQueueRevalidatesForAll() {
        String url = holding(
                2,
                call -> call.reply(call.number == 1 ? 200 : 304, call.number == 1 ? "body" : "", FRESH, "ETag: \"1\""));
        RequestQueue first = instance();
        first.send(get(url));
        advance(61);
        var holder = asHolder(first, get(url));
        var waiters = List.of(asWaiter(instance(), get(url)), asWaiter(instance(), get(url)));
        answer.countDown();

        assertEquals(Response.Source.REVALIDATED, Await.result(holder).source());
        for (var waiter : waiters) {
            assertEquals("body", text(waiter));
            assertEquals(Response.Source.CACHE, Await.result(waiter).source());
        }
        assertEquals(2, origin.count("/r"));
    }

    @Test
    void oneQueueRefreshesInTheBackgroundForAll() {
        String url = holding(2, call -> call.reply(200, "v" + call.number, FRESH + ", stale-while-revalidate=600"));
        RequestQueue first = instance();
        RequestQueue second = watched(null);
        first.send(get(url));
        advance(61);
        assertEquals("v1", text(asHolder(first, get(url))));
        assertEquals("v1", second.send(get(url)).result());
        Await.until(() -> storeCalls.stream().filter("lease"::equals).count() > 1);
        answer.countDown();

        Await.until(() -> second.send(get(url)).result().equals("v2"));
        assertEquals(2, origin.count("/r"));
    }

    @Test
    void aQueueThatHasWaitedStillMergesAndWaitsTheNextTime() {
        CountDownLatch again = new CountDownLatch(1);
        String url = origin.on("/r", call -> {
            Await.open(call.number == 1 ? answer : again);
            call.reply(200, "v" + call.number, FRESH);
        });
        RequestQueue first = instance();
        RequestQueue second = instance();
        for (CountDownLatch round : List.of(answer, again)) {
            var holder = asHolder(first, get(url));
            var waiter = asWaiter(second, get(url));
            round.countDown();
            assertEquals(text(holder), text(waiter));
            advance(61);
        }
        assertEquals(2, origin.count("/r"));
    }

    @Test
    void otherCredentialsNeitherWaitNorShare() {
        String url = holding(1, call -> call.reply(200, call.header("Authorization"), FRESH));
        var ann = asHolder(instance(), get(url, "Authorization: ann"));
        assertEquals("bob", text(instance().submit(get(url, "Authorization: bob"))));
        answer.countDown();
        assertEquals("ann", text(ann));
    }

    @Test
    void anotherVariantIsFetchedOnceTheFirstHasShownThatItVaries() {
        String url =
                holding(1, call -> call.reply(200, call.header("Accept-Language"), FRESH, "Vary: Accept-Language"));
        var english = asHolder(instance(), get(url, "Accept-Language: en"));
        var french = List.of(
                asWaiter(instance(), get(url, "Accept-Language: fr")),
                asWaiter(instance(), get(url, "Accept-Language: fr")));
        answer.countDown();
        assertEquals("en", text(english));
        french.forEach(response -> assertEquals("fr", text(response)));
        assertEquals(2, origin.count("/r"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"no-store", "no-cache", "max-age=60"})
    void aResponseThatCannotBeSharedOrStoredSendsAllOnAndMakesNobodyWaitAgain(String directive) {
        String body = "x".repeat(directive.startsWith("max-age") ? 100_000 : 1);
        List<CountDownLatch> together = List.of(new CountDownLatch(2), new CountDownLatch(3));
        String url = holding(1, call -> {
            if (call.number > 1) {
                CountDownLatch latch = together.get(call.number <= 3 ? 0 : 1);
                latch.countDown();
                Await.open(latch);
            }
            call.reply(200, body, "Cache-Control: " + directive, "ETag: \"1\"");
        });
        List<RequestQueue> fleet = List.of(instance(), instance(), instance());
        var responses = List.of(
                asHolder(fleet.get(0), get(url)), asWaiter(fleet.get(1), get(url)), asWaiter(fleet.get(2), get(url)));
        answer.countDown();
        responses.forEach(response -> assertEquals(body, text(response)));

        // Each is answered only once all three have reached the origin.
        fleet.stream()
                .map(queue -> queue.submit(get(url)))
                .toList()
                .forEach(response -> assertEquals(body, text(response)));
    }

    @Test
    void anotherQueueTakesOverFromAHolderThatGetsAnError() {
        String url = holding(
                1,
                call -> call.reply(call.number == 1 ? 503 : 200, "v" + call.number, call.number == 1 ? "X: y" : FRESH));
        var holder = asHolder(instance(), get(url));
        var waiters = List.of(asWaiter(instance(), get(url)), asWaiter(instance(), get(url)));
        answer.countDown();
        Await.failure(ServerError.class, holder);
        waiters.forEach(waiter -> assertEquals("v2", text(waiter)));
    }

    @Test
    void anotherQueueTakesOverFromAHolderThatIsCancelled() {
        String url = holding(1, call -> call.reply(200, "v" + call.number, FRESH));
        var holder = asHolder(instance(), get(url));
        var waiter = asWaiter(instance(), get(url));
        holder.cancel(true);
        assertEquals("v2", text(waiter));
    }

    @Test
    void anotherQueueTakesOverWhenTheTermEnds() {
        String url = holding(1, call -> call.reply(200, "v" + call.number, FRESH));
        RequestQueue second = instance();
        var holder = asHolder(instance("volley.cache.lease-term", "200ms"), get(url));
        assertEquals("v2", text(second.submit(get(url))));
        assertFalse(holder.isDone());
    }

    @Test
    void aWaitEndsAfterItsOwnTermsEvenIfTheLeaseDoesNot() {
        String url = holding(1, call -> call.reply(200, "v" + call.number, FRESH));
        var holder = asHolder(instance(), get(url));
        assertEquals("v2", text(instance("volley.cache.lease-term", "100ms").submit(get(url))));
        assertFalse(holder.isDone());
    }

    @Test
    void aHurriedRequestThatJoinsAWaitEndsItWellInsideItsDeadline() {
        String url = holding(1, call -> call.reply(200, "v" + call.number, FRESH));
        var holder = asHolder(instance(), get(url));
        RequestQueue second = instance();
        var patient = asWaiter(second, get(url));
        assertEquals(
                "v2", second.send(get(url).setDeadline(Duration.ofSeconds(4))).result());
        assertEquals("v2", text(patient));
        assertFalse(holder.isDone());
    }

    @Test
    void aWriteDuringTheFetchKeepsItsResponseFromTheWaiters() {
        String url = holding(1, call -> call.reply(200, "v" + call.number, FRESH));
        var holder = asHolder(instance(), get(url));
        RequestQueue second = instance();
        second.cache().invalidate(url);
        var waiter = asWaiter(second, get(url));
        answer.countDown();
        assertEquals("v1", text(holder));
        assertEquals("v2", text(waiter));
    }

    @Test
    void waitingHoldsNoSlotAndNoThread() {
        RequestQueue queue = watched(
                () -> new Lease.Taken("another"),
                "volley.network.threads",
                "1",
                "volley.deadline",
                "10m",
                "volley.cache.lease-term",
                "10m");
        List<CompletableFuture<Response<String>>> waiting = new ArrayList<>();
        // More than the queue has threads for look-ups.
        for (int i = 0; i < 40; i++) {
            waiting.add(asWaiter(queue, get(origin.url("/r?" + i))));
        }
        assertEquals("/other", text(queue.submit(get(origin.url("/other"), "Cache-Control: no-cache"))));
        assertTrue(waiting.stream().noneMatch(CompletableFuture::isDone));
        assertEquals(List.of("/other"), origin.targets());
    }

    @Test
    void aHitAsksForNoLeaseAndNorDoesAUrlThatIsKnownToBeUnshareable() {
        String fresh = origin.on("/fresh", call -> call.reply(200, "fresh", FRESH));
        String never = origin.on("/never", call -> call.reply(200, "never", "Cache-Control: no-store"));
        RequestQueue queue = watched(null);
        queue.send(get(fresh));
        queue.send(get(never));
        storeCalls.clear();
        queue.send(get(fresh));
        queue.send(get(never));
        // These two are answered without asking Redis.
        storeCalls.removeAll(List.of("isRemote", "isAvailable"));
        assertEquals(List.of("get", "get"), List.copyOf(storeCalls));
    }

    @Test
    void withTheSwitchOffAQueueDoesNotWait() {
        String url = holding(1, call -> call.reply(200, "v" + call.number, FRESH));
        var holder = asHolder(instance(), get(url));
        assertEquals("v2", text(instance("volley.cache.lease", "false").submit(get(url))));
        assertFalse(holder.isDone());
    }

    @Test
    void aStoreWhoseLeasesThrowFailsNoRequest() {
        Lease.Granted broken = outcome -> {
            throw new IllegalStateException("in release");
        };
        assertEquals("/a", watched(() -> broken).send(get(origin.url("/a"))).result());
        Callable<Lease> throwing = () -> {
            throw new IllegalStateException("in lease");
        };
        assertEquals("/b", watched(throwing).send(get(origin.url("/b"))).result());
    }
}
