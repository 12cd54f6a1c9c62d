package dev.volley.testkit;

import static dev.volley.testkit.RawServer.always;
import static dev.volley.testkit.RawServer.head;
import static dev.volley.testkit.RawServer.reply;
import static dev.volley.testkit.RawServer.thenClosing;
import static dev.volley.testkit.RawServer.thenStalling;
import static dev.volley.testkit.StackConnectionRules.abortOnceBlocked;
import static dev.volley.testkit.StackConnectionRules.endlessBody;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.stack.httpclient5.HttpClientStack;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.impl.auth.CredentialsProviderBuilder;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.io.HttpClientConnectionManager;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.impl.io.MonitoringResponseOutOfOrderStrategy;
import org.junit.jupiter.api.Test;

/** Wraps clients that are set up in other ways than the one that runs the contract. */
class WrappedHttpClientOutcomesTest extends StackFixture {
    private static final String CHALLENGE = "WWW-Authenticate: Basic realm=\"origin\"";

    private CloseableHttpClient client;

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return HttpClientStack.wrap(client);
    }

    @Test
    void aMinimalClientReturnsEveryStatusOverTls() throws IOException {
        TlsIdentity identity = TlsIdentity.forLoopback();
        RawServer server = serveTls(identity.server(), always(reply(404, "none")));
        use(HttpClients.createMinimal(poolWith(identity.trusted())));
        assertEquals(404, send(get(server.url("/"))).status());
    }

    @Test
    void aTunnelThatIsRefusedAfterAChallengeDoesNotPassForTheOriginsAnswer() throws IOException {
        TlsIdentity identity = TlsIdentity.forHost("origin.test");
        RawServer origin = serveTls(identity.server(), thenClosing(reply(401, "", CHALLENGE, "Connection: close")));
        AtomicBoolean used = new AtomicBoolean();
        RawServer proxy = serve(
                connection -> (used.getAndSet(true) ? always(reply(403, "from the proxy")) : new RawProxy(origin, null))
                        .run(connection));
        use(withPassword()
                .setConnectionManager(poolWith(identity.trusted()))
                .setProxy(new HttpHost(proxy.host(), proxy.port()))
                .build());
        IOException failure = assertThrows(IOException.class, () -> send(get(Url.parse("https://origin.test/"))));
        assertEquals("The proxy refused a tunnel with status 403", failure.getMessage());
    }

    @Test
    void aProxyGetsAnIpv6AddressInBrackets() throws IOException {
        RawServer proxy = serve(always(OK));
        use(HttpClients.custom()
                .setProxy(new HttpHost(proxy.host(), proxy.port()))
                .build());
        List<String> urls = List.of("http://[::1]/a", "http://[::1]:8080/a?b");
        for (String url : urls) {
            send(get(Url.parse(url)));
        }
        assertEquals(urls, proxy.requests().stream().map(RawRequest::target).toList());
    }

    @Test
    void anAbortEndsTheWaitForAPooledConnectionWithAnIoException() throws Exception {
        RawServer server = serve(thenStalling(""));
        use(HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setMaxConnPerRoute(1)
                        .build())
                .build());
        var unused = inBackground(() -> send(get(server.url("/"))));
        server.awaitRequest();
        Exchange waiting = stack().newExchange(get(server.url("/")));
        abortOnceBlocked(waiting, inBackground(() -> finish(waiting)));
    }

    @Test
    void aClientThatWatchesItsUploadsReturnsARefusalAndSendsNothingMoreOnThatConnection() throws IOException {
        use(watchingUploads());
        for (int status : new int[] {413, 401}) {
            RawServer server = serve(answeringEarly(reply(status, "refused", CHALLENGE)));
            for (int i = 0; i < 2; i++) {
                Answer answer = send(hugeUpload(server));
                assertEquals(status + " refused", answer.status() + " " + answer.body());
            }
            assertEquals(2, server.connections());
        }
    }

    @Test
    void anUploadThatTheClientCutsShortNeverSucceeds() throws IOException {
        use(watchingUploads());
        NetworkRequest request = hugeUpload(serve(answeringEarly(OK)));
        assertThrows(IOException.class, () -> send(request));
    }

    @Test
    void anUploadThatIsCutInItsLastBufferNeverSucceeds() throws IOException {
        use(watchingUploads());
        Semaphore allRead = new Semaphore(0);
        Semaphore answered = new Semaphore(0);
        RawServer server = serve(connection -> {
            connection.readHead();
            allRead.acquire();
            connection.write(OK);
            answered.release();
            connection.awaitClose();
        });
        int length = 64 << 10;
        InputStream source = new ByteArrayInputStream(new byte[length]) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int most) {
                if (available() == 0) {
                    allRead.release();
                    answered.acquireUninterruptibly();
                }
                return super.read(buffer, offset, most);
            }
        };
        NetworkRequest request = request(Method.PUT, server.url("/"), Body.stream(source, length, "a/b"));
        assertThrows(IOException.class, () -> send(request));
    }

    @Test
    void chunksThatTheClientCutsShortNeverArriveAsAWholeRequest() throws Exception {
        use(watchingUploads());
        AtomicBoolean whole = new AtomicBoolean();
        RawServer server = serve(connection -> {
            RawRequest head = connection.readHead();
            connection.write(head(100));
            connection.copyBody(head, OutputStream.nullOutputStream());
            whole.set(true);
        });
        assertThrows(IOException.class, () -> send(request(Method.POST, server.url("/"), endlessBody())));
        server.awaitConnectionEnd();
        assertFalse(whole.get());
    }

    @Test
    void aClientWithACertificateReusesConnectionsOnlyWithoutConnectionState() throws IOException {
        TlsIdentity origin = TlsIdentity.forLoopback();
        TlsIdentity own = TlsIdentity.forHost("client.test");
        for (boolean state : new boolean[] {true, false}) {
            RawServer server = serveTls(origin.trusting(own), connection -> {
                ((SSLSocket) connection.socket()).setNeedClientAuth(true);
                always(OK).run(connection);
            });
            HttpClientBuilder builder = HttpClients.custom().setConnectionManager(poolWith(own.trusting(origin)));
            use((state ? builder : builder.disableConnectionState()).build());
            for (int i = 0; i < 3; i++) {
                send(get(server.url("/")));
            }
            assertEquals(state ? 3 : 1, server.connections());
        }
    }

    private void use(CloseableHttpClient own) {
        client = closeLater(own);
        connectWith(null, null);
    }

    private static HttpClientConnectionManager poolWith(SSLContext tls) {
        return PoolingHttpClientConnectionManagerBuilder.create()
                .setTlsSocketStrategy(new DefaultClientTlsStrategy(tls))
                .build();
    }

    private static HttpClientBuilder withPassword() {
        return HttpClients.custom()
                .setDefaultCredentialsProvider(CredentialsProviderBuilder.create()
                        .add(new AuthScope(null, -1), "user", "password".toCharArray())
                        .build());
    }

    private static CloseableHttpClient watchingUploads() {
        return withPassword()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .responseOutOfOrderStrategy(MonitoringResponseOutOfOrderStrategy.INSTANCE)
                                .build())
                        .build())
                .build();
    }

    /** Answers after the head of a request, and discards whatever follows. */
    private static RawServer.Script answeringEarly(String reply) {
        return connection -> {
            connection.readHead();
            connection.write(reply);
            connection.awaitClose();
        };
    }

    private static NetworkRequest hugeUpload(RawServer server) {
        return request(
                Method.PUT, server.url("/"), Body.stream(() -> endlessBody().open(), 1L << 40, "a/b"));
    }
}
