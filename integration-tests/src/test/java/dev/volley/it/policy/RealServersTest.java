package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.ConfigurationException;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.NoConnectionError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.it.Await;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Against nginx, squid and microsocks. No request is retried by the queue, so what succeeds is the stack's doing. */
class RealServersTest extends PolicyFixture {
    private static final String TIGHT = "http2_max_concurrent_streams 2; keepalive_requests 25;";

    @TempDir
    static Path keys;

    @TempDir
    Path folder;

    @BeforeAll
    static void makeKeys() throws Exception {
        Identity server = Identity.create(keys, "server");
        Files.writeString(keys.resolve("tls.crt"), server.certificatePem());
        Files.writeString(keys.resolve("tls.key"), server.keyPem());
    }

    /** Returns the URL of an nginx with HTTP/2, which logs each query that it serves and answers with the protocol. */
    private String nginx(String directives) throws IOException {
        int port = reservedPort();
        Path config = Files.writeString(folder.resolve("nginx.conf"), """
                daemon off; master_process off; pid nginx.pid;
                events {}
                http {
                  client_body_temp_path .; proxy_temp_path .; fastcgi_temp_path .; uwsgi_temp_path .; scgi_temp_path .;
                  log_format queries $args; access_log served.log queries;
                  server {
                    listen 127.0.0.1:%d ssl http2;
                    ssl_certificate %s/tls.crt; ssl_certificate_key %2$s/tls.key; ssl_protocols TLSv1.2 TLSv1.3;
                    %s
                    location / { return 200 $server_protocol; }
                    location /tls { return 200 "$ssl_protocol $ssl_cipher"; }
                    location /upload { }
                  }
                }
                """.formatted(port, keys, directives));
        closing(Daemon.start(folder, port, "nginx", "-p", folder.toString(), "-e", "stderr", "-c", config.toString()));
        return "https://127.0.0.1:" + port + "/";
    }

    /**
     * Returns a port that stays bound until the test ends, so the system gives it to nobody else. A server can still
     * listen on it, because both sockets set SO_REUSEADDR and this one never listens.
     */
    private int reservedPort() throws IOException {
        Socket holder = closing(new Socket());
        holder.setReuseAddress(true);
        holder.bind(new InetSocketAddress(0));
        return holder.getLocalPort();
    }

    private RequestQueue trusting(String stack, String... settings) {
        return open(builder(stack, settings)
                .set("volley.tls.trust-store", keys.resolve("tls.crt").toString())
                .set("volley.retry.max", "0"));
    }

    private static void sendAll(RequestQueue queue, int count, IntFunction<Request<String>> requests) throws Exception {
        ExecutorService threads = Executors.newFixedThreadPool(16);
        try {
            for (Future<?> sent : threads.invokeAll(IntStream.range(0, count)
                    .<Callable<Object>>mapToObj(i -> () -> queue.send(requests.apply(i)))
                    .toList())) {
                sent.get();
            }
        } finally {
            threads.shutdownNow();
        }
    }

    private List<String> served() {
        try {
            return Files.readAllLines(folder.resolve("served.log"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void assertEachPostIsServedOnce(String stack, String directives, int count) throws Exception {
        String url = nginx(directives);
        sendAll(
                trusting(stack),
                count,
                i -> i % 2 == 0 ? post(url + "?" + i) : post(url + "?" + i).setBody(oneTimeBody()));
        Await.until(() -> served().size() >= count);
        assertEquals(
                IntStream.range(0, count).boxed().toList(),
                served().stream().map(Integer::valueOf).sorted().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "jdk"})
    void noPostFailsOrIsDoubledAtTheGoawaysOfAnNginxWithItsDefaults(String stack) throws Exception {
        assertEachPostIsServedOnce(stack, "", 3200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "jdk"})
    void noPostFailsOrIsDoubledWhereNginxAllowsFewStreamsAndRequests(String stack) throws Exception {
        assertEachPostIsServedOnce(stack, TIGHT, 200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "jdk"})
    void noGetFailsWhereNginxAllowsFewStreamsAndRequests(String stack) throws Exception {
        String url = nginx(TIGHT);
        sendAll(trusting(stack), 200, i -> get(url + "?" + i));
        Await.until(() -> served().stream().distinct().count() == 200);
    }

    @ParameterizedTest
    @ValueSource(strings = {"okhttp", "jdk"})
    void http2CanBeTurnedOff(String stack) throws IOException {
        String url = nginx("");
        assertEquals("HTTP/2.0", trusting(stack).send(get(url)).result());
        assertEquals(
                "HTTP/1.1",
                trusting(stack, "volley.http2", "false").send(get(url)).result());
    }

    @OnEachStack
    void theProtocolsAndCipherSuitesCanBeSet(String stack) throws IOException {
        String url = nginx("") + "tls";
        RequestQueue older = trusting(
                stack,
                "volley.tls.protocols",
                "tlsv1.2",
                "volley.tls.cipher-suites",
                "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256");
        RequestQueue newer = trusting(
                stack, "volley.tls.protocols", "1.3", "volley.tls.cipher-suites", "TLS_CHACHA20_POLY1305_SHA256");
        for (Request<String> request : List.of(get(url), post(url))) {
            assertEquals(
                    "TLSv1.2 ECDHE-ECDSA-AES128-GCM-SHA256", older.send(request).result());
            assertEquals(
                    "TLSv1.3 TLS_CHACHA20_POLY1305_SHA256", newer.send(request).result());
        }
    }

    @OnEachStack
    void anUploadThatIsTooLargeForNginxGetsIts413(String stack) throws IOException {
        Request<String> upload =
                Request.of(Method.PUT, nginx("") + "upload", String.class).setBody(Body.of(new byte[8 << 20], "a/b"));
        assertEquals(413, statusOf(fails(ClientError.class, trusting(stack), upload)));
    }

    @Test
    void squidCarriesHttpAndHttpsForEveryStack() throws IOException {
        String secure = nginx("");
        int port = reservedPort();
        // Started by root, squid changes to a user of its own.
        Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwxr-xr-x"));
        Path config = Files.writeString(folder.resolve("squid.conf"), """
                http_port 127.0.0.1:%d
                acl local dst 127.0.0.1
                http_access allow local
                http_access deny all
                visible_hostname squid.test
                dns_nameservers 127.0.0.1
                cache deny all
                cache_mem 0
                access_log none
                cache_log /dev/null
                pid_filename none
                netdb_filename none
                pinger_enable off
                max_filedescriptors 1024
                """.formatted(port));
        closing(Daemon.start(folder, port, "squid", "-N", "-n", "volley" + port, "-f", config.toString()));
        for (String stack : STACKS) {
            RequestQueue queue = trusting(stack, "volley.proxy", "127.0.0.1:" + port);
            assertEquals("/plain", queue.send(post(origin.url("/plain"))).result());
            assertTrue(last(origin).header("Via").contains("squid.test"));
            assertEquals(200, queue.send(get(secure)).statusCode());
            assertSays("403", fails(NetworkError.class, queue, get(secure.replace("127.0.0.1", "127.0.0.2"))));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"httpclient5", "okhttp"})
    void microsocksCarriesHttpAndHttpsAndItsPasswordIsNeverShown(String stack) throws IOException {
        String secure = nginx("");
        int port = reservedPort();
        closing(Daemon.start(
                folder, port, "microsocks", "-i", "127.0.0.1", "-p", "" + port, "-u", "ann", "-P", "hush@#/1"));
        RequestQueue queue = trusting(stack, "volley.proxy", "socks5://ann:hush@#/1@127.0.0.1:" + port);
        assertEquals("/plain", queue.send(post(origin.url("/plain"))).result());
        assertEquals(200, queue.send(get(secure)).statusCode());
        assertSays("connection refused", fails(NoConnectionError.class, queue, get(refusingUrl())));

        NetworkError error = fails(
                NetworkError.class,
                trusting(stack, "volley.proxy", "socks5://ann:hush@127.0.0.1:" + port),
                get(secure));
        assertSays("refused the user name and password", error);
        assertHides("hush", error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"jdk", "hurl"})
    void aStackWithoutSocksRefusesToStartWithIt(String stack) {
        assertSays(
                "cannot use a SOCKS proxy",
                assertThrows(
                        ConfigurationException.class, builder(stack, "volley.proxy", "socks5://127.0.0.1:1")::build));
    }
}
