package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.ConfigurationException;
import dev.volley.NoConnectionError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Url;
import java.io.IOException;
import java.util.List;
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
                "socks5://ann:hush@proxy.test",
                "https://ann:hush@proxy.test",
                "ann:hush@proxy.test/path",
                "ann:hush@proxy.test:port",
                "ann:hush/x@proxy.test"
            })
    void aProxySettingOfNoUseFailsTheBuildWithoutShowingItsPassword(String value) {
        ConfigurationException error =
                assertThrows(ConfigurationException.class, builder(ANY_STACK, "volley.proxy", value)::build);
        assertSays("volley.proxy", error);
        assertHides("hush", error);
    }
}
