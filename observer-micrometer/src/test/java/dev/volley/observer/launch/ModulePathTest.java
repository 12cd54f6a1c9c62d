package dev.volley.observer.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.QueueStats;
import dev.volley.Url;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestObserver;
import dev.volley.spi.Settings;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.File;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** In a package of its own, because the module hides the class path's classes in its packages. */
class ModulePathTest {
    private static final String MODULE = "dev.volley.observer.micrometer";

    @Test
    void itWorksAmongOnlyTheModulesThatItRequires() throws Exception {
        String modules = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(test-classes|junit|opentest|apiguardian|slf4j|jspecify).*"))
                .collect(joining(File.pathSeparator));
        Path tests = Path.of(
                Launch.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "--module-path=" + modules,
                        "--limit-modules=" + MODULE,
                        "--add-modules=" + MODULE,
                        "--class-path=" + tests,
                        Launch.class.getName())
                .redirectErrorStream(true)
                .start();
        assertEquals(MODULE + " timed 1", new String(process.getInputStream().readAllBytes(), UTF_8).strip());
        assertEquals(0, process.waitFor());
    }

    static final class Launch {
        private Launch() {}

        public static void main(String[] args) {
            SimpleMeterRegistry meters = new SimpleMeterRegistry();
            Metrics.addRegistry(meters);
            QueueObserverProvider provider =
                    ServiceLoader.load(QueueObserverProvider.class).findFirst().orElseThrow();
            provider.whyUnavailable(Settings.defaults()).ifPresent(System.out::println);
            QueueObserver observer = provider.create(Settings.defaults());
            observer.onQueueOpened((QueueStats) Proxy.newProxyInstance(
                    Launch.class.getClassLoader(), new Class<?>[] {QueueStats.class}, (proxy, method, arguments) -> 0));
            RequestObserver request = observer.observe(new NetworkRequest(
                    Method.GET, Url.parse("http://a.test/"), Headers.of(), null, Duration.ofSeconds(1)));
            request.onCancel();
            request.aroundDelivery(() ->
                            System.out.println(provider.getClass().getModule().getName() + " timed "
                                    + meters.get("http.client.requests").timer().count()))
                    .run();
        }
    }
}
