package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.answering;
import static dev.volley.testkit.RawServer.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.stack.okhttp.OkHttpStack;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import okhttp3.Authenticator;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import org.junit.jupiter.api.Test;

/** A wrapped client with the interceptors and authenticators that applications give it. */
class WrappedOkHttpOutcomesTest extends StackFixture {
    private static final String LARGE = "a".repeat(200_000);

    private final OkHttpClient.Builder client = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY);

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return OkHttpStack.wrap(client.build());
    }

    @Test
    void aRetryAfterBeyondAnIntIsPassedOnAndEveryInterceptorSeesTheStatus() throws IOException {
        List<Integer> seen = new ArrayList<>();
        Interceptor watcher = chain -> {
            Response response = chain.proceed(chain.request());
            seen.add(response.code());
            return response;
        };
        client.addInterceptor(watcher).addNetworkInterceptor(watcher);
        for (int status : new int[] {408, 503}) {
            Answer answer = fetch(always(reply(status, "no", "Retry-After: 99999999999")));
            assertEquals(status + " no", answer.status() + " " + answer.body());
            assertEquals(List.of("99999999999"), answer.headers().all("Retry-After"));
        }
        assertEquals(List.of(408, 408, 503, 503), seen);
    }

    @Test
    void aPostWhoseBodyAnInterceptorReplacesIsNotSentAgain() throws IOException {
        client.addInterceptor(chain -> chain.proceed(chain.request()
                .newBuilder()
                .post(RequestBody.create(new byte[3]))
                .build()));
        RawServer busy = serve(always(reply(503, "", "Retry-After: 0")));
        RawServer dropping = serve(connection -> {
            while (!connection.read().target().equals("/drop")) {
                connection.write(OK);
            }
        });
        send(post(dropping.url("/")));
        IOException failure = assertThrows(IOException.class, () -> send(post(dropping.url("/drop"))));
        assertFalse(failure instanceof ProtocolException, failure::toString);
        assertEquals(2, dropping.requests().size());
        assertEquals(503, send(post(busy.url("/"))).status());
        assertEquals(1, busy.requests().size());
    }

    @Test
    void anInterceptorThatLogsBodiesLeavesAOneTimeStreamForTheServer() throws IOException {
        Buffer log = new Buffer();
        client.addInterceptor(chain -> {
            RequestBody body = Objects.requireNonNull(chain.request().body());
            if (!body.isOneShot()) {
                body.writeTo(log);
            }
            return chain.proceed(chain.request());
        });
        RawServer server = serve(always(OK));
        send(post(server.url("/")));
        send(request(Method.POST, server.url("/"), once(LARGE)));
        assertEquals("order", log.readUtf8());
        assertEquals(
                List.of("order", LARGE),
                server.requests().stream().map(RawRequest::body).toList());
    }

    @Test
    void aChallengeIsAnsweredIfTheBodyCanBeSentAgainAndIsReturnedIfNot() throws IOException {
        client.authenticator(adding("Authorization"));
        RawServer server =
                serve(answering(request -> reply(request.headers().contains("Authorization") ? 200 : 401, "")));
        assertEquals(
                200, send(request(Method.POST, server.url("/"), text(LARGE))).status());
        assertEquals(200, send(request(Method.POST, server.url("/"), once("a"))).status());
        assertEquals(
                401, send(request(Method.POST, server.url("/"), once(LARGE))).status());
    }

    @Test
    void theProxysPasswordAnswersOnlyTheProxysOwnChallenge() throws IOException {
        TlsIdentity identity = TlsIdentity.forLoopback();
        RawServer origin = serveTls(identity.server(), always(reply(407, "")));
        RawServer proxy = serve(new RawProxy(origin, "secret"));
        client.proxy(new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.host(), proxy.port())))
                .proxyAuthenticator(adding("Proxy-Authorization"))
                .sslSocketFactory(
                        identity.trusted().getSocketFactory(),
                        Objects.requireNonNull(new OkHttpClient().x509TrustManager()));
        assertEquals(RawProxy.ANSWER, send(post(proxy.url("/"))).body());
        assertEquals(407, send(get(origin.url("/"))).status());
        assertEquals(
                List.of(false),
                origin.requests().stream()
                        .map(request -> request.headers().contains("Proxy-Authorization"))
                        .toList());
    }

    private static Authenticator adding(String header) {
        return (route, response) -> response.request().header(header) != null
                ? null
                : response.request().newBuilder().header(header, "secret").build();
    }

    private static Body once(String text) throws IOException {
        return Body.stream(text(text).open(), text.length(), "text/plain");
    }
}
