package dev.volley.it.origins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.TimeoutError;
import dev.volley.engine.Volley;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import dev.volley.it.Stacks;
import dev.volley.testkit.ScriptedStack;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class OriginSettingsTest extends QueueFixture {
    @AutoClose
    private final Origin other = new Origin();

    private RequestQueue withPartner(String... settings) {
        Volley.Builder builder = builder("volley.timeout", "1h").set("volley.origin.partner.url", origin.url(""));
        for (int i = 0; i < settings.length; i += 2) {
            builder.set("volley.origin.partner." + settings[i], settings[i + 1]);
        }
        return open(builder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"timeout", "deadline"})
    void aTimeLimitHoldsForItsOriginAlone(String key) {
        CountDownLatch release = new CountDownLatch(1);
        Origin.Handler held = call -> {
            Await.open(release);
            call.reply(200, "late");
        };
        RequestQueue queue = withPartner(key, "100ms");
        CompletableFuture<Response<String>> elsewhere = queue.submit(get(other.on("/x", held)));
        Await.failure(TimeoutError.class, queue.submit(get(origin.on("/x", held))));
        release.countDown();
        assertEquals("late", Await.result(elsewhere).result());
    }

    @Test
    void theTimeoutIsThatOfEachHopsOrigin() {
        String silent = origin.on("/silent", call -> Await.open(new CountDownLatch(1)));
        Await.failure(
                TimeoutError.class,
                withPartner("timeout", "100ms")
                        .submit(get(other.on("/x", call -> call.reply(302, "", "Location: " + silent)))));
    }

    @Test
    void retriesAndSlotsDifferByOrigin() {
        Origin.Handler down = call -> call.reply(503, "");
        RequestQueue queue = withPartner("retry.max", "1", "network.per-host", "2");
        assertEquals(
                2,
                Await.failure(ServerError.class, queue.submit(get(origin.on("/x", down))))
                        .attempts());
        assertEquals(
                1,
                Await.failure(ServerError.class, queue.submit(get(other.on("/x", down))))
                        .attempts());

        queue.stop();
        for (Origin each : List.of(origin, other)) {
            String url = each.on("/held", call -> Await.open(new CountDownLatch(1)));
            IntStream.range(0, 5)
                    .forEach(i -> queue.add(get(url).setShouldCache(false).setErrorListener(error -> {})));
        }
        queue.start();
        assertEquals(2 + 5, queue.stats().inFlight());
    }

    @Test
    void itsHeadersYieldToTheRequestsOwnAndStayWithTheOrigin() {
        RequestQueue queue = withPartner("header.X-Plan", "gold, silver", "header.X-Lang", "de");
        queue.send(get(
                origin.on("/away", call -> call.reply(302, "", "Location: " + other.url("/there"))), "X-Lang: fr"));

        assertEquals("gold, silver", origin.calls().get(0).header("X-Plan"));
        assertEquals("fr", origin.calls().get(0).header("X-Lang"));
        assertNull(other.calls().get(0).header("X-Plan"));
    }

    @Test
    void partitioningDiffersByOrigin() {
        RequestQueue queue = withPartner("cache.partition", "false");
        for (Origin each : List.of(origin, other)) {
            String url = each.on("/x", call -> call.reply(200, "", FRESH));
            List.of("a", "b").forEach(user -> queue.send(get(url, "Authorization: " + user)));
        }
        assertEquals(List.of(1, 2), List.of(origin.count("/x"), other.count("/x")));
    }

    @ParameterizedTest
    @MethodSource(Stacks.EACH)
    void aProxyServesItsOriginAlone(String stack) {
        RequestQueue queue = open(builder(
                "volley.stack",
                stack,
                "volley.origin.partner.url",
                origin.url("/"),
                "volley.origin.partner.proxy",
                other.url("")));
        queue.send(get(origin.url("/proxied")));
        queue.send(get(other.url("/direct")));

        assertEquals(List.of(origin.url("/proxied"), "/direct"), other.targets());
        assertEquals(List.of(), origin.targets());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        volley.origin.a.timeout | soon | volley.origin.a.timeout
        volley.origin.a.rate-limit | 20 | 20/s
        volley.origin.a.cache.mode | shared | is not one that can differ by origin
        volley.origin.a.timout | 1s | timeout
        volley.origin.b.timeout | 1s | Set volley.origin.b.url
        volley.origin.b.url | HTTP://A.test:80/ | both name http://a.test
        volley.origin.a-.url | http://b.test | have the same name
        volley.origin.a.url | http://a.test/v1 | a whole origin
        volley.origin.a.header.Host | b.test | Host cannot be set
        """)
    void aMistakeIsNamedWhenTheQueueIsBuilt(String key, String value, String expected) {
        String message = assertThrows(
                        ConfigurationException.class, () -> queue("volley.origin.a.url", "http://a.test", key, value))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    @Test
    void connectionSettingsOfAnOriginCannotBeFollowedByAStackThatWasPassedIn() {
        Volley.Builder builder = builder("volley.origin.a.url", "http://a.test", "volley.origin.a.proxy", "none")
                .stack(new ScriptedStack());
        assertTrue(assertThrows(ConfigurationException.class, builder::build)
                .getMessage()
                .contains("volley.origin.a"));
    }

    /** Sends one request to the URL, in a JVM whose environment the test has set. */
    public static void main(String[] arguments) {
        try (RequestQueue queue = Volley.builder().set("volley.cache", "none").build()) {
            // Without a deadline, a slow start of the JVM neither fails the request nor logs a warning.
            queue.send(get(arguments[0]).setAcceptedStatus(status -> true).setUseDefaultLimits(false));
        }
    }

    @Test
    void theEnvironmentAndSystemPropertiesNameOriginsToo() throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dvolley.origin.big-partner.retry.max=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                origin.on("/x", call -> call.reply(503, "")));
        java.environment()
                .putAll(Map.of(
                        "VOLLEY_ORIGIN_BIG_PARTNER_URL", origin.url(""),
                        "VOLLEY_ORIGIN_BIG_PARTNER_RETRY_MAX", "5",
                        "VOLLEY_ORIGIN_BIG_PARTNER_CONNECT_TIMEOUT", "30s",
                        "VOLLEY_ORIGIN_BIG_PARTNER_HEADER_X_API_KEY", "k"));
        Process process = java.redirectErrorStream(true).start();

        assertEquals("", new String(process.getInputStream().readAllBytes(), UTF_8));
        assertEquals(
                List.of("k", "k"),
                origin.calls().stream().map(call -> call.header("X-Api-Key")).toList());
    }

    @Test
    void theGeneralBypassListDoesNotLeadRoundAnOriginsOwnProxy() {
        queue(
                        "volley.proxy.bypass",
                        "127.0.0.1",
                        "volley.origin.a.url",
                        origin.url("/"),
                        "volley.origin.a.proxy",
                        other.url(""))
                .send(get(origin.url("/x")));
        assertEquals(List.of(origin.url("/x")), other.targets());
    }

    @Test
    void anOriginsCertificateDoesNotReplaceWhatTheBuildersContextTrusts() throws Exception {
        Volley.Builder builder = builder(
                        "volley.origin.a.url", "https://a.test", "volley.origin.a.tls.key-store", "a.p12")
                .sslContext(SSLContext.getDefault());
        String message =
                assertThrows(ConfigurationException.class, builder::build).getMessage();
        assertTrue(message.contains("Set volley.origin.a.tls.trust-store"), message);
    }
}
