package dev.volley.it.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.BlockedError;
import dev.volley.BodyParser;
import dev.volley.InvalidRequestError;
import dev.volley.MediaType;
import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.VolleyError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest extends QueueFixture {
    @ParameterizedTest
    @ValueSource(strings = {"GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS", "TRACE"})
    void eachMethodIsSent(String method) {
        assertEquals(
                200,
                queue().send(Request.of(Method.of(method), origin.url("/x"), Void.class))
                        .statusCode());
        assertEquals(method, origin.calls().get(0).method);
    }

    @Test
    void aSubclassSuppliesHeadersAndAFormInItsEncoding() {
        queue().send(new StringRequest(Method.POST, origin.url("/x"), text -> {}, null) {
            @Override
            public Map<String, String> getHeaders() {
                return Map.of("X-Own", "1");
            }

            @Override
            protected Map<String, String> getParams() {
                return Map.of("a b", "\u00e9&=");
            }

            @Override
            protected String getParamsEncoding() {
                return "ISO-8859-1";
            }
        });
        Origin.Call call = origin.calls().get(0);
        assertEquals("a+b=%E9%26%3D", call.body);
        assertEquals("application/x-www-form-urlencoded; charset=ISO-8859-1", call.header("Content-Type"));
        assertEquals("1", call.header("X-Own"));
    }

    @ParameterizedTest
    @CsvSource({
        "300,RedirectError",
        "400,ClientError",
        "401,AuthFailureError",
        "403,AuthFailureError",
        "404,ClientError",
        "500,ServerError"
    })
    void aStatusGivesItsKindOfErrorWithTheResponse(int status, String kind) {
        String url = origin.on("/x", call -> call.reply(status, "why"));
        RequestQueue queue = queue();
        VolleyError error = assertThrows(VolleyError.class, () -> queue.send(get(url + "?key=secret")));
        assertEquals(kind, error.getClass().getSimpleName());
        assertEquals("why", error.networkResponse().orElseThrow().text());
        assertEquals(
                "GET " + url + "?key=*** failed: the server answered " + status + " (1 attempt)", error.getMessage());
    }

    @Test
    void aSubclassCanReplaceTheErrorThatItsListenerHears() {
        CompletableFuture<VolleyError> heard = new CompletableFuture<>();
        queue().add(new StringRequest(origin.on("/x", call -> call.reply(404, "gone")), text -> {}, heard::complete) {
            @Override
            protected VolleyError parseNetworkError(VolleyError error) {
                return new VolleyError(error.networkResponse().orElseThrow().text());
            }
        });
        assertEquals(
                "GET " + origin.url("/x") + " failed: gone (1 attempt)",
                Await.result(heard).getMessage());
    }

    @Test
    void whateverAParserThrowsIsAParseErrorThatKeepsTheResponse() {
        ParseError error =
                Await.failure(ParseError.class, queue().submit(new StringRequest(origin.url("/x"), text -> {}, null) {
                    @Override
                    protected Response<String> parseNetworkResponse(NetworkResponse response) {
                        throw new StackOverflowError();
                    }
                }));
        assertEquals("/x", error.networkResponse().orElseThrow().text());
    }

    @Test
    void aGetterThatThrowsEndsTheRequestWithoutTraffic() {
        Await.failure(InvalidRequestError.class, queue().submit(new StringRequest(origin.url("/x"), text -> {}, null) {
            @Override
            public Map<String, String> getHeaders() {
                throw new IllegalStateException("not signed in");
            }
        }));
        assertEquals(List.of(), origin.targets());
    }

    @Test
    void aRewriterChangesOrBlocksTheUrl() {
        RequestQueue queue = open(builder().addRewriter(request -> {
            if (request.url().path().equals("/blocked")) {
                throw new BlockedError("not on the list");
            }
            return request.withUrl(request.url().resolve("/new"));
        }));
        assertEquals(
                origin.url("/new"), queue.send(get(origin.url("/old"))).url().encoded());
        assertEquals(
                0,
                Await.failure(BlockedError.class, queue.submit(get(origin.url("/blocked"))))
                        .attempts());
        assertEquals(List.of("/new"), origin.targets());
    }

    @Test
    void theRequestsParserComesFirstThenTheBuildersAndEachMayDecline() {
        String url = origin.on("/x", call -> call.reply(200, "3", "Content-Type: application/json"));
        RequestQueue queue = open(builder().addParser(new Constant(2)));
        assertEquals(
                1,
                queue.send(Request.get(url, Integer.class).setParser(new Constant(1)))
                        .result());
        assertEquals(
                2,
                queue.send(Request.get(url, Integer.class).setParser(new Constant("declines")))
                        .result());
        assertEquals(3L, queue.send(Request.get(url, Long.class)).result());
    }

    @Test
    void theBuildersFallbackYieldsToABetterFitButTheRequestsDoesNot() {
        String url = origin.on("/x", call -> call.reply(200, "3", "Content-Type: application/json"));
        BodyParser fallback = new Constant(2, BodyParser.Fit.FALLBACK);
        RequestQueue queue = open(builder().addParser(fallback));
        assertEquals(3, queue.send(Request.get(url, Integer.class)).result());
        assertEquals(
                2,
                queue.send(Request.get(url, Integer.class).setParser(fallback)).result());
        assertEquals(
                2,
                queue.send(Request.get(origin.url("/untyped"), Integer.class)).result());
    }

    @Test
    void ifNoParserFitsTheErrorListsThoseTried() {
        String url = origin.on("/x", call -> call.reply(200, "x", "Content-Type: audio/ogg"));
        RequestQueue queue = open(builder().addParser(new Constant(1)));
        String message = Await.failure(ParseError.class, queue.submit(Request.get(url, Long.class)))
                .getMessage();
        assertTrue(message.contains("java.lang.Long from audio/ogg; tried " + Constant.class.getName()), message);
        assertTrue(message.contains("jackson"), message);
    }

    @Test
    void anEmptyResponseIsNullForAnObject() {
        assertNull(queue().send(Request.get(origin.on("/x", call -> call.reply(204, "")), Long.class))
                .result());
    }

    private record Constant(Object value, Fit fit) implements BodyParser {
        Constant(Object value) {
            this(value, Fit.MEDIA_TYPE);
        }

        @Override
        public Fit reads(Type type, MediaType mediaType) {
            return type == value.getClass() ? fit : Fit.NONE;
        }

        @Override
        public Object read(Type type, NetworkResponse response) {
            return value;
        }
    }
}
