package dev.volley;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.internal.access.EngineAccess;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RequestTest {
    private static final String URL = "http://h/a";

    private final Request<String> request = Request.get(URL, String.class);

    @ParameterizedTest
    @ValueSource(strings = {"secret\r\nX: y", "secret\n", "secret\0", "secret\u007f", "secret\u00e9"})
    void aHeaderValueThatIsNotPrintableAsciiIsRefusedWithoutBeingShown(String value) {
        for (String message : List.of(
                Texts.refusal(() -> request.setHeader("Token", value)),
                Texts.refusal(() -> request.addHeader("Token", value)),
                Texts.refusal(
                        () -> EngineAccess.get().read(new Overriding(Method.GET, Map.of("Token", value), null))))) {
            assertTrue(message.contains("Token") && !message.contains("secret"), message);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "Token: secret", "Bearer secret", "Host", "CONTENT-LENGTH", "Transfer-Encoding", "Connection"
            })
    void aMalformedOrReservedNameIsRefusedAndChangesNothing(String name) {
        assertFalse(Texts.refusal(() -> request.setHeader(name, "1")).contains("secret"));
        assertEquals(Headers.of(), EngineAccess.get().read(request).headers());
    }

    @ParameterizedTest
    @ValueSource(strings = {"GET", "HEAD", "TRACE"})
    void aMethodThatOnlyReadsRefusesABody(String name) {
        Method method = Method.of(name);
        String expected = "A " + name + " request cannot have a body";
        assertEquals(
                expected,
                Texts.refusal(() -> Request.of(method, URL, Void.class).setBody(Body.of("a"))));
        assertEquals(
                expected, Texts.refusal(() -> EngineAccess.get().read(new Overriding(method, Map.of(), new byte[1]))));
    }

    @Test
    void aBadUrlDeadlineOrTypeIsRefusedAtOnce() {
        Texts.refusal(() -> Request.get("example.com", String.class));
        Texts.refusal(() -> request.setDeadline(Duration.ZERO));
        Texts.refusal(() -> request.setDeadline(Duration.ofSeconds(-1)));
        Texts.refusal(RequestTest::variableType);
        assertThrows(NullPointerException.class, () -> request.setPriority(null));
    }

    private static <T> TypeRef<T> variableType() {
        return new TypeRef<>() {};
    }

    @Test
    void setHeadersOutrankSuppliedOnesAndFieldsOfAGetGoInTheQuery() {
        Request<String> get = new Overriding(Method.GET, Map.of("A", "supplied"), null)
                .setHeader("a", "set")
                .addQueryParameter("key", "secret");
        assertEquals(Headers.of("a", "set"), EngineAccess.get().read(get).headers());
        assertEquals(
                URL + "?key=secret&q=a+b", EngineAccess.get().read(get).url().encoded());
        assertEquals("GET http://h/a?key=***", get.toString());
    }

    private static final class Overriding extends Request<String> {
        private final Map<String, String> headers;
        private final byte[] body;

        Overriding(Method method, Map<String, String> headers, byte[] body) {
            super(method, URL, null);
            this.headers = headers;
            this.body = body;
        }

        @Override
        public Map<String, String> getHeaders() {
            return headers;
        }

        @Override
        protected Map<String, String> getParams() {
            return Map.of("q", "a b");
        }

        @Override
        public byte[] getBody() {
            return body;
        }

        @Override
        protected Response<String> parseNetworkResponse(NetworkResponse response) {
            return Response.success(response.text());
        }

        @Override
        protected void deliverResponse(String response) {}
    }
}
