package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import java.io.IOException;
import java.net.CookieManager;
import java.net.URI;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CookiesTest extends PolicyFixture {
    private final String echo = origin.on("/echo", call -> call.reply(200, String.valueOf(call.header("Cookie"))));

    private String login(String cookie) {
        return origin.on("/login", call -> call.reply(303, "", "Set-Cookie: " + cookie, "Location: /echo"));
    }

    @OnEachStack
    void withoutAHandlerNoCookieIsKept(String stack) {
        RequestQueue queue = queue(stack);
        assertEquals("null", queue.send(get(login("id=7"))).result());
        assertEquals("null", queue.send(get(echo)).result());
    }

    @OnEachStack
    void aHandlersCookiesFollowARedirectAndJoinTheCallersInOneLine(String stack) {
        RequestQueue queue = open(builder(stack).cookieHandler(new CookieManager()));
        assertEquals("id=7", queue.send(post(login("id=7"))).result());
        assertEquals(
                "own=1; id=7",
                queue.send(get(echo).setHeader("Cookie", "own=1")).result());
    }

    @Test
    void aRequestsOwnHandlerTakesThePlaceOfTheQueues() {
        RequestQueue queue = open(builder(ANY_STACK).cookieHandler(new CookieManager()));
        CookieManager own = new CookieManager();
        assertEquals(
                "id=7", queue.send(get(login("id=7")).setCookieHandler(own)).result());
        assertEquals("null", queue.send(get(echo)).result());
        assertEquals("other=1", queue.send(get(login("other=1"))).result());
        assertEquals("id=7", queue.send(get(echo).setCookieHandler(own)).result());
    }

    @Test
    void aCookieWithMaxAgeIsSentBackAsItCameUntilItIsDeleted() {
        RequestQueue queue = open(builder(ANY_STACK).cookieHandler(new CookieManager()));
        assertEquals(
                "id=a=7",
                queue.send(get(login("id=a=7; Max-Age=600; Path=/; HttpOnly"))).result());
        assertEquals("null", queue.send(get(login("id=; Max-Age=0; Path=/"))).result());
    }

    @Test
    void eachHopGetsTheCookiesOfItsOwnHost() throws IOException {
        Wire proxy = wire((request, socket) -> Wire.write(
                socket,
                request.line().contains("/start")
                        ? "HTTP/1.1 302 Found\r\nSet-Cookie: id=7\r\nLocation: http://other.test/\r\nContent-Length: 0\r\n\r\n"
                        : Wire.OK));
        RequestQueue queue =
                open(builder(ANY_STACK, "volley.proxy", proxy.authority()).cookieHandler(new CookieManager()));
        queue.send(get("http://my_shop.test/start"));
        queue.send(get("http://my_shop.test/start"));
        assertEquals(
                List.of("-", "-", "id=7", "-"),
                proxy.seen().stream()
                        .map(request -> request.headers().getOrDefault("cookie", "-"))
                        .toList());
    }

    @Test
    void aHandlerThatThrowsFailsTheRequestWithoutARetry() {
        IOException fault = new IOException("the jar is full");
        RequestQueue queue = open(builder(ANY_STACK).cookieHandler(new CookieManager() {
            @Override
            public void put(URI uri, Map<String, List<String>> headers) throws IOException {
                throw fault;
            }
        }));
        VolleyError error = fails(VolleyError.class, queue, get(login("id=7")));
        assertSame(fault, error.getCause());
        assertEquals(1, error.attempts());
    }
}
