package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.BlockedError;
import dev.volley.Method;
import dev.volley.RedirectError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Origin;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RedirectsTest extends PolicyFixture {
    @OnEachStack
    void eachStatusKeepsOrChangesTheMethodAsTheStandardSays(String stack) {
        RequestQueue queue = queue(stack);
        for (int status : List.of(301, 302, 303, 307, 308)) {
            String url = redirect(origin, "/from", status, "/to");
            for (Method method : List.of(Method.POST, Method.PUT, Method.PATCH, Method.DELETE)) {
                Response<String> response = queue.send(withBody(method, url).setHeader("X-Trace", "7"));
                boolean toGet = status == 303 || (status < 303 && method.equals(Method.POST));
                Origin.Call call = last(origin);
                assertEquals(
                        toGet ? "GET /to  null" : method + " /to order text/plain; charset=UTF-8",
                        String.join(" ", call.method, call.target, call.body, call.header("Content-Type")),
                        "after " + status);
                assertEquals("7", call.header("X-Trace"));
                assertEquals(origin.url("/to"), response.url().encoded());
            }
            queue.send(Request.of(Method.HEAD, url, Void.class));
            assertEquals("HEAD /to", last(origin).method + " " + last(origin).target);
        }
    }

    @OnEachStack
    void aLocationIsResolvedAndKeepsItsBytes(String stack) throws IOException {
        RequestQueue queue = queue(stack);
        Map<String, String> targets = Map.of(
                "next", "/a/b/next",
                "../up#part", "/a/up",
                "?page=2", "/a/b/c?page=2",
                "/a b%2Fc", "/a%20b%2Fc",
                "/caf\u00c3\u00a9", "/caf%C3%A9",
                "//HOST/root", "/root");
        for (Map.Entry<String, String> entry : targets.entrySet()) {
            Wire server = wire((request, socket) -> Wire.write(
                    socket,
                    request.number() > 1
                            ? Wire.OK
                            : "HTTP/1.1 302 Found\r\nContent-Length: 0\r\nLocation: "
                                    + entry.getKey()
                                            .replace("HOST", request.headers().get("host")) + "\r\n\r\n"));
            assertEquals("ok", queue.send(get(server.url("/a/b/c?page=1"))).result());
            assertEquals("GET " + entry.getValue() + " HTTP/1.1", server.last().line());
        }
    }

    @OnEachStack
    void aLoopIsARedirectErrorWithTheLastResponse(String stack) {
        redirect(origin, "/b", 302, "/a?token=hush-hush");
        RedirectError error = fails(RedirectError.class, queue(stack), get(redirect(origin, "/a", 307, "/b")));
        assertSays("loops back", error);
        assertHides("hush-hush", error);
        assertEquals(307, statusOf(error));
        assertEquals(21, origin.calls().size());
    }

    @OnEachStack
    void aRedirectThatLeadsNowhereIsARedirectErrorWithItsResponse(String stack) {
        RequestQueue queue = queue(stack);
        for (String url : List.of(
                origin.on("/none", call -> call.reply(302, "moved")),
                origin.on("/two", call -> call.reply(302, "moved", "Location: /a", "Location: /b")),
                redirect(origin, "/scheme", 302, origin.url("/").replace("http", "ftp")),
                redirect(origin, "/broken", 302, "http://["),
                redirect(origin, "/choices", 300, "/a"))) {
            RedirectError error = fails(RedirectError.class, queue, get(url));
            assertEquals("moved", error.networkResponse().orElseThrow().text());
        }
        assertEquals(5, origin.calls().size());
    }

    @OnEachStack
    void aOneTimeBodyFollowsOnlyARedirectThatDropsIt(String stack) {
        RequestQueue queue = queue(stack);
        String kept = redirect(origin, "/kept", 307, "/to");
        assertSays(
                "cannot be sent again",
                fails(RedirectError.class, queue, post(kept).setBody(oneTimeBody())));
        assertEquals(0, origin.count("/to"));
        assertEquals(
                "/to",
                queue.send(post(redirect(origin, "/dropped", 303, "/to")).setBody(oneTimeBody()))
                        .result());
    }

    @Test
    void theLimitIsExactAndZeroTurnsRedirectsOff() {
        String one = redirect(origin, "/one", 301, "/end");
        String two = redirect(origin, "/two", 301, "/one");
        RequestQueue queue = queue(ANY_STACK, "volley.redirects.max", "1");
        assertEquals("/end", queue.send(get(one)).result());
        assertSays("volley.redirects.max is 1", fails(RedirectError.class, queue, get(two)));
        RedirectError off = fails(RedirectError.class, queue(ANY_STACK, "volley.redirects.max", "0"), get(one));
        assertEquals(
                List.of("/end"), off.networkResponse().orElseThrow().headers().all("Location"));
        assertEquals(1, origin.count("/end"));
    }

    @Test
    void aRewriterCanBlockWhereARedirectLeads() {
        RequestQueue queue = open(builder(ANY_STACK).addRewriter(request -> {
            if (request.url().path().equals("/private")) {
                throw new BlockedError("not there");
            }
            return request;
        }));
        fails(BlockedError.class, queue, get(redirect(origin, "/", 302, "/private")));
        assertEquals(List.of("/"), origin.targets());
    }
}
