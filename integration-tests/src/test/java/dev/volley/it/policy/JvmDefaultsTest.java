package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.InvalidRequestError;
import dev.volley.NoConnectionError;
import dev.volley.Url;
import dev.volley.VolleyError;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ProxySelector;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated("changes the JVM's proxy selector and cookie handler")
class JvmDefaultsTest extends PolicyFixture {
    @OnEachStack
    void theJvmsProxyAppliesUnlessTheSettingIsNone(String stack) throws IOException {
        int port = Url.parse(wire(Wire.writing(Wire.OK)).url("/")).port();
        ProxySelector before = ProxySelector.getDefault();
        ProxySelector.setDefault(ProxySelector.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
        try {
            assertEquals("ok", queue(stack).send(get(origin.url("/"))).result());
            assertEquals(
                    "/",
                    queue(stack, "volley.proxy", "none")
                            .send(get(origin.url("/")))
                            .result());
        } finally {
            ProxySelector.setDefault(before);
        }
    }

    @OnEachStack
    void theJvmsCookieHandlerIsNotUsed(String stack) {
        String url = origin.on("/", call -> call.reply(200, "", "Set-Cookie: id=7"));
        CookieHandler before = CookieHandler.getDefault();
        CookieManager jar = new CookieManager();
        CookieHandler.setDefault(jar);
        try {
            queue(stack).send(get(url));
            assertEquals(List.of(), jar.getCookieStore().getCookies());
        } finally {
            CookieHandler.setDefault(before);
        }
    }

    /** The proxy is down, so a stack that uses it fails to connect. */
    @OnEachStack
    void theJvmsSocksProxyIsUsedOrTheRequestFails(String stack) throws IOException {
        Map<String, String> properties = Map.of(
                "socksProxyHost", "127.0.0.1",
                "socksProxyPort", "" + Url.parse(refusingUrl()).port(),
                "http.nonProxyHosts", "");
        properties.forEach(System::setProperty);
        try {
            Class<? extends VolleyError> kind =
                    stack.equals("jdk") || stack.equals("hurl") ? InvalidRequestError.class : NoConnectionError.class;
            assertSays(
                    properties.get("socksProxyPort"),
                    fails(kind, queue(stack), get(origin.url("/")).setRetryPolicy(AT_ONCE)));
            assertEquals(List.of(), origin.targets());
        } finally {
            properties.keySet().forEach(System::clearProperty);
        }
    }
}
