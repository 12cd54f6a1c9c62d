package dev.volley.it.boot;

import static dev.volley.it.boot.Origin.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.volley.QueueClosedError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.transport.SenderContext;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootVersion;

class StarterTest extends BootFixture {
    /** Stands for a tracer: each client span gets a number, which it sends to the server. */
    static final class Spans implements ObservationHandler<SenderContext<Object>> {
        final AtomicInteger started = new AtomicInteger();

        @Override
        public boolean supportsContext(Observation.Context context) {
            return context instanceof SenderContext;
        }

        @Override
        public void onStart(SenderContext<Object> context) {
            context.getSetter().set(context.getCarrier(), "traceparent", "span-" + started.incrementAndGet());
        }
    }

    @Test
    void theBuildRunsTheLineOfBootThatItMeansTo() {
        assertTrue(SpringBootVersion.getVersion().startsWith(Line.VERSION));
    }

    @Test
    void bothInjectedBuildersRunOnTheQueueWhichClosesWithTheContext() {
        String url = origin.counted();
        start();
        RequestQueue queue = queue();

        assertEquals("reply 1", get(url));
        assertEquals("reply 1", Line.getWithRestTemplate(context, url));
        assertEquals("reply 1", queue.send(Request.get(url, String.class)).result());
        assertEquals("httpclient5 memory", chosen(queue, "stack") + " " + chosen(queue, "cache"));

        context.close();
        assertThrows(QueueClosedError.class, () -> queue.send(Request.get(url, String.class)));
    }

    @Test
    void aCallIsTimedAndTracedOnceAndTheQueuesMetersAreInTheRegistry() {
        bean(Spans.class, Spans::new);
        String echo = origin.echo("traceparent");
        String counted = origin.counted();
        start();

        assertEquals("[span-1]", get(echo));
        assertEquals("[span-2]", Line.getWithRestTemplate(context, echo));
        assertEquals("[span-3]", queue().send(Request.get(echo, String.class)).result());
        assertEquals(get(counted), get(counted));

        MeterRegistry meters = context.getBean(MeterRegistry.class);
        assertEquals(5, context.getBean(Spans.class).started.get());
        assertEquals(
                5,
                meters.get("http.client.requests").timers().stream()
                        .mapToLong(Timer::count)
                        .sum());
        assertEquals(
                1,
                meters.get("volley.cache.requests")
                        .tag("result", "hit")
                        .counter()
                        .count());
        assertNotNull(meters.get("volley.queue.in.flight").gauge());
    }

    @Test
    void settingsComeFromYamlProfilesAndAnySpelling(@TempDir Path folder) throws IOException {
        Path yaml = Files.writeString(folder.resolve("application.yaml"), """
                shop: %s
                volley:
                  stack: hurl
                  cache: off
                  connectTimeout: 1s
                  tls.cipherSuites: [TLS_AES_128_GCM_SHA256, TLS_AES_256_GCM_SHA384]
                  origin:
                    the-shop:
                      url: ${shop}
                      header:
                        "[X-Caller]": default
                ---
                spring.config.activate.on-profile: live
                volley:
                  stack: okhttp
                  origin.theShop.header.X-Caller: live
                """.formatted(origin.url()));
        String echo = origin.echo("X-Caller");

        start("spring.config.location=" + yaml.toUri(), "spring.profiles.active=live", "volley.connect_timeout=7s");

        assertEquals("okhttp none", chosen(queue(), "stack") + " " + chosen(queue(), "cache"));
        assertEquals(
                Optional.of(Duration.ofSeconds(7)), queue().connectionSettings().connectTimeout());
        assertEquals("[live]", get(echo));
        assertEquals(
                List.of("TLS_AES_128_GCM_SHA256", "TLS_AES_256_GCM_SHA384"),
                List.of(queue().connectionSettings()
                        .sslContext()
                        .getDefaultSSLParameters()
                        .getCipherSuites()));
    }

    @Test
    void aBadValueFailsTheStartWithItsKeyAndSource() {
        assertRefusedNaming(() -> start("volley.network.perHost=many"), "volley.network.per-host", "commandLineArgs");
    }

    @Test
    void onePropertyTurnsTheStarterOff() {
        String url = origin.counted();
        start("volley.enabled=false", "volley.timeout=nonsense");

        assertEquals(0, context.getBeanNamesForType(RequestQueue.class).length);
        assertEquals("reply 1", get(url));
        assertEquals("reply 2", get(url));
    }

    @Test
    void aRedisUrlMovesTheCacheWhereTheNextInstanceFindsIt(@TempDir Path folder) throws IOException {
        boolean installed = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(bin -> Files.isExecutable(Path.of(bin, "redis-server")));
        assumeTrue(
                installed || System.getenv("CI") != null, "redis-server is not on the PATH; scripts/test installs it");
        String port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = Integer.toString(free.getLocalPort());
        }
        String url = origin.on("/", exchange -> reply(exchange, 200, "shared", "Cache-Control", "max-age=600"));
        List<String> command =
                List.of("redis-server", "--bind", "127.0.0.1", "--port", port, "--dir", folder.toString());

        try (Program redis = new Program(command, Map.of())) {
            redis.await("(Ready to accept)");
            for (String stack : List.of("jdk", "hurl")) {
                start(
                        "volley.cache.redis.url=redis://127.0.0.1:" + port,
                        "volley.cache.redis.timeout=30s",
                        "volley.stack=" + stack);
                assertEquals("redis", chosen(queue(), "cache"));
                assertEquals("shared", get(url));
                context.close();
            }
        }

        assertEquals(1, origin.requests.get());
    }
}
