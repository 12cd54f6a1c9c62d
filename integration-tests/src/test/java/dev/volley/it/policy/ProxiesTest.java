package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.NoConnectionError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Url;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain http. The proxy answers by itself, so the hosts in these URLs are never looked up. */
class ProxiesTest extends PolicyFixture {
    @OnEachStack
    void aProxyGetsTheWholeUrlAndItsPassword(String stack) throws IOException {
        Wire proxy = wire(Wire.writing(Wire.OK));
        RequestQueue queue = queue(stack, "volley.proxy", "http://ann:p%40ss@" + proxy.authority());
        for (Request<String> request : List.of(get("http://shop.test/a?b"), post("http://shop.test/a?b"))) {
            assertEquals("ok", queue.send(request).result());
            assertEquals(
                    request.getMethod() + " http://shop.test/a?b HTTP/1.1",
                    proxy.last().line());
            assertEquals("Basic YW5uOnBAc3M=", proxy.last().headers().get("proxy-authorization"));
        }
    }

    @OnEachStack
    void aRedirectToABypassedHostGoesDirectlyAndWithoutTheProxysPassword(String stack) throws IOException {
        Wire proxy = wire(Wire.writing(
                "HTTP/1.1 302 Found\r\nContent-Length: 0\r\nLocation: " + origin.url("/near") + "\r\n\r\n"));
        RequestQueue queue =
                queue(stack, "volley.proxy", "ann:pass@" + proxy.authority(), "volley.proxy.bypass", "127.0.0.1");
        assertEquals("/near", queue.send(get("http://shop.test/")).result());
        assertNull(last(origin).header("Proxy-Authorization"));
    }

    @OnEachStack
    void aProxyThatIsDownIsNoConnectionAndIsNotBypassed(String stack) throws IOException {
        fails(
                NoConnectionError.class,
                queue(stack, "volley.proxy", refusingUrl()),
                get(origin.url("/")).setRetryPolicy(AT_ONCE));
        assertEquals(List.of(), origin.targets());
    }

    @OnEachStack
    void aPasswordNeedsNoEscapes(String stack) throws IOException {
        Wire proxy = wire(Wire.writing(Wire.OK));
        queue(stack, "volley.proxy", "http://me:P@ssword#1@" + proxy.authority())
                .send(get("http://shop.test/"));
        assertEquals("Basic bWU6UEBzc3dvcmQjMQ==", proxy.last().headers().get("proxy-authorization"));
    }

    @Test
    void envTakesTheProxyAndTheBypassListFromTheEnvironment(@TempDir Path folder) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                EnvClient.class.getName(),
                "http://shop.test/",
                origin.url("/near"));
        java.environment()
                .keySet()
                .removeIf(name -> name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        java.environment()
                .putAll(Map.of(
                        "VOLLEY_PROXY",
                        "env",
                        "HTTP_PROXY",
                        wire(Wire.writing(Wire.OK)).url("/"),
                        "NO_PROXY",
                        "127.0.0.0/8"));
        Path log = folder.resolve("log");
        String output = new JdkTool(
                        java.redirectErrorStream(true)
                                .redirectOutput(log.toFile())
                                .start(),
                        log)
                .output();
        assertTrue(output.contains("[ok, /near]"), output);
    }

    static final class EnvClient {
        public static void main(String[] urls) {
            try (RequestQueue queue = builder(ANY_STACK).build()) {
                System.out.println(Stream.of(urls)
                        .map(url -> queue.send(get(url)).result())
                        .toList());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "*,/",
        "LocalHost,/",
        "'other.test, .localhost',/",
        "*.localhost,/",
        "localhost:PORT,/",
        "localhost:1,ok",
        "host,ok",
        "127.0.0.1,ok"
    })
    void theBypassListNamesHostsDomainsAndPorts(String list, String answer) throws IOException {
        Url url = Url.parse(origin.url("/").replace("127.0.0.1", "localhost"));
        RequestQueue queue = queue(
                ANY_STACK,
                "volley.proxy",
                wire(Wire.writing(Wire.OK)).authority(),
                "volley.proxy.bypass",
                list.replace("PORT", String.valueOf(url.port())));
        assertEquals(answer, queue.send(get(url.encoded())).result());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "socks4://ann:hush@proxy.test",
                "https://ann:hush@proxy.test",
                "ann:hush@proxy.test/path",
                "ann:hush@proxy.test:port",
                "http://ann:P@hush#1",
                "ann:hush"
            })
    void aProxySettingOfNoUseFailsTheBuildWithoutShowingItsPassword(String value) {
        ConfigurationException error =
                assertThrows(ConfigurationException.class, builder(ANY_STACK, "volley.proxy", value)::build);
        assertSays("volley.proxy", error);
        assertHides("hush", error);
    }
}
