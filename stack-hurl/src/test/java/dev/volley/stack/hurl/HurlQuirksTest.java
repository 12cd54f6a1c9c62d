package dev.volley.stack.hurl;

import static dev.volley.stack.hurl.Calls.get;
import static dev.volley.stack.hurl.Calls.request;
import static dev.volley.stack.hurl.Calls.send;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.Authenticator;
import java.net.CacheRequest;
import java.net.CacheResponse;
import java.net.ConnectException;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.MalformedURLException;
import java.net.PasswordAuthentication;
import java.net.ResponseCache;
import java.net.URI;
import java.net.URLConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What the stack does about HttpURLConnection's own ways, and the differences that remain. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HurlQuirksTest {
    private static final String OK = "HTTP/1.1 200 OK\r\nSet-Cookie: a=1; HttpOnly\r\nContent-Length: 2\r\n\r\nok";
    private static final String CHALLENGE =
            "HTTP/1.1 401 No\r\nWWW-Authenticate: Basic realm=\"a\"\r\nContent-Length: 2\r\n\r\nno";
    private static final Url UNDERSCORED = Url.parse("http://my_service.test/");

    private HurlStack stack = new HurlStack(new ConnectionOptions() {});
    private CannedServer server;

    @AfterEach
    void restore() throws IOException {
        CookieHandler.setDefault(null);
        ResponseCache.setDefault(null);
        Authenticator.setDefault(null);
        stack.close();
        server.close();
    }

    private Url serve(String reply, boolean keepOpen) throws IOException {
        server = new CannedServer(reply, keepOpen);
        return server.url();
    }

    private void serveAsProxy(String reply, boolean keepOpen, String password) throws IOException {
        HttpProxy proxy = new HttpProxy("127.0.0.1", serve(reply, keepOpen).port(), password);
        stack = new HurlStack(new ConnectionOptions() {
            @Override
            public Optional<HttpProxy> proxyFor(Url url) {
                return Optional.of(proxy);
            }
        });
    }

    @Test
    void sendsWhatItCanOnHttpUrlConnectionAndHandsOverTheRest() throws IOException {
        Url url = serve(OK, true);
        for (NetworkRequest request : List.of(
                get(url),
                request(Method.DELETE, url, "a"),
                request(Method.PUT, url, "a"),
                request(Method.PUT, url, "a".repeat(40_000)),
                request(Method.POST, url, "a"),
                request(Method.PATCH, url, "a"))) {
            assertEquals("200 ok", send(stack, request));
        }
        // Only HttpURLConnection writes this header.
        assertEquals(
                List.of(true, true, true, false, false, false),
                server.heads.stream()
                        .map(head -> head.contains("connection: keep-alive"))
                        .toList());
    }

    @Test
    void showsTheReasonPhraseUnlessItHandsTheRequestOver() throws IOException {
        Url url = serve(OK, true);
        try (Exchange own = stack.newExchange(get(url));
                Exchange handedOver = stack.newExchange(request(Method.POST, url, "a"))) {
            assertEquals("OK", own.execute().reason());
            assertEquals("", handedOver.execute().reason());
        }
    }

    @Test
    void theJvmWideCookieHandlerSeesNothingAndAddsNothing() throws IOException {
        CookieManager cookies = new CookieManager(null, CookiePolicy.ACCEPT_ALL);
        CookieHandler.setDefault(cookies);
        Url url = serve(OK, true);
        send(stack, get(url));
        try (Exchange exchange = stack.newExchange(get(url))) {
            assertEquals(List.of("a=1; HttpOnly"), exchange.execute().headers().all("Set-Cookie"));
        }
        assertEquals(List.of(), cookies.getCookieStore().getCookies());
        assertFalse(server.heads.get(1).contains("cookie"));
    }

    @Test
    void theJvmWideResponseCacheIsNeitherReadNorWritten() throws IOException {
        ResponseCache.setDefault(new ResponseCache() {
            @Override
            public CacheResponse get(URI uri, String method, Map<String, List<String>> headers) {
                throw new AssertionError("The cache was read");
            }

            @Override
            public CacheRequest put(URI uri, URLConnection connection) {
                throw new AssertionError("The cache was written");
            }
        });
        assertEquals("200 ok", send(stack, get(serve(OK, true))));
        assertFalse(server.heads.get(0).contains("no-cache"));
    }

    @Test
    void theJvmWideAuthenticatorIsNotAsked() throws IOException {
        Authenticator.setDefault(new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                throw new AssertionError("The authenticator was asked");
            }
        });
        Url url = serve(CHALLENGE, true);
        assertEquals("401 no", send(stack, get(url)));
        assertEquals("401 no", send(stack, request(Method.PUT, url, "a".repeat(40_000))));
        assertEquals(2, server.heads.size());
    }

    @Test
    void anIdempotentRequestThatGetsNoAnswerIsSentOnceMore() throws IOException {
        Url url = serve("", false);
        assertThrows(IOException.class, () -> send(stack, request(Method.PUT, url, "a")));
        assertEquals(2, server.heads.size());
    }

    @Test
    void aServerThatWentAwayUnderAPooledConnectionRefusesTheNextRequest() throws IOException {
        Url url = serve(OK, true);
        send(stack, get(url));
        server.close();
        assertThrows(ConnectException.class, () -> send(stack, get(url)));
    }

    @Test
    void earlyHintsCostASecondRequestOnJdk17() throws IOException {
        assertEquals("200 ok", send(stack, get(serve("HTTP/1.1 103 Early Hints\r\n\r\n" + OK, true))));
        assertEquals(Runtime.version().feature() < 20 ? 2 : 1, server.heads.size());
    }

    @Test
    void aHeadThatIsCutOffFails() throws IOException {
        Url url = serve("HTTP/1.1 200 OK\r\nContent-Ty", false);
        assertThrows(IOException.class, () -> send(stack, get(url)));
    }

    @Test
    void aHeadThatIsCutOffAfterConnectionCloseLooksWhole() throws IOException {
        assertEquals("200 ", send(stack, get(serve("HTTP/1.1 200 OK\r\nConnection: close\r\nX-Cu", false))));
    }

    @Test
    void aBodyThatEndsWithTheConnectionUnannouncedArrivesWhole() throws IOException {
        assertEquals("200 all", send(stack, get(serve("HTTP/1.1 200 OK\r\n\r\nall", false))));
        assertEquals(1, server.heads.size());
    }

    @Test
    void closingASmallUnfinishedBodyClosesTheSocketAndDoesNotDrainIt() throws Exception {
        Url url = serve("HTTP/1.1 200 OK\r\nContent-Length: 100\r\n\r\na", true);
        try (Exchange exchange = stack.newExchange(get(url))) {
            InputStream body = exchange.execute().body();
            assertEquals('a', body.read());
            exchange.abort();
            assertTrue(server.closedByClient.tryAcquire(20, SECONDS));
            assertThrows(IOException.class, body::read);
        }
    }

    @Test
    void theJvmKeepsFiveIdleConnectionsAndTheyOutliveTheStack() throws Exception {
        Url url = serve(OK, true);
        List<InputStream> bodies = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            bodies.add(stack.newExchange(get(url)).execute().body());
        }
        for (InputStream body : bodies) {
            assertEquals(2, body.readAllBytes().length);
        }
        assertTrue(server.closedByClient.tryAcquire(3, 20, SECONDS));

        stack.close();
        stack = new HurlStack(new ConnectionOptions() {});
        for (int i = 0; i < 6; i++) {
            assertEquals(200, stack.newExchange(get(url)).execute().statusCode());
        }
        assertEquals(8 + 1, server.sockets.size());
    }

    @Test
    void closingEndsTheThreadsAndConnectionsOfJavaNetHttp() throws Exception {
        send(stack, request(Method.PATCH, serve(OK, true), "a"));
        List<Thread> threads = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("volley-hurl-"))
                .toList();
        assertTrue(threads.stream().anyMatch(thread -> thread.getName().endsWith("selector")));
        stack.close();
        for (Thread thread : threads) {
            thread.join(20_000);
            assertFalse(thread.isAlive(), thread::getName);
        }
        assertTrue(server.closedByClient.tryAcquire(20, SECONDS));
        assertThrows(IOException.class, () -> send(stack, get(server.url())));
    }

    @Test
    void aHostWithAnUnderscoreGetsAPostButNoPatchAndLosesTheBodyOfA401() throws IOException {
        serveAsProxy(CHALLENGE, true, null);
        assertEquals("401 no", send(stack, get(UNDERSCORED)));
        assertEquals("401 ", send(stack, request(Method.POST, UNDERSCORED, "a")));
        assertThrows(MalformedURLException.class, () -> send(stack, request(Method.PATCH, UNDERSCORED, "a")));
        assertEquals(2, server.heads.size());
    }

    @Test
    void aPostToAHostWithAnUnderscoreIsNotSentTwice() throws IOException {
        serveAsProxy("", false, null);
        assertThrows(IOException.class, () -> send(stack, request(Method.POST, UNDERSCORED, "a")));
        assertEquals(1, server.heads.size());
    }

    @Test
    void theJdkWithholdsBasicCredentialsFromATunnelAndTheErrorNamesTheSwitch() throws IOException {
        serveAsProxy("HTTP/1.1 407 No\r\nProxy-Authenticate: Basic\r\nContent-Length: 0\r\n\r\n", true, "Basic YTpi");
        IOException refused = assertThrows(IOException.class, () -> send(stack, get(Url.parse("https://a.test/"))));
        assertTrue(refused.getMessage().contains("jdk.http.auth.tunneling.disabledSchemes"), refused::toString);
        assertFalse(server.heads.get(0).contains("proxy-authorization"));
    }
}
