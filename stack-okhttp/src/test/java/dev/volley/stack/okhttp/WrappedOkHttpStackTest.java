package dev.volley.stack.okhttp;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.HttpStack;
import dev.volley.testkit.HttpStackContract;
import dev.volley.transport.internal.LayeringSocketFactory;
import dev.volley.transport.internal.Tls;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.Map;
import java.util.Objects;
import javax.net.ssl.SSLSocket;
import okhttp3.OkHttpClient;

/** A client as its owner would build it, with the TLS context and the proxy that the suite asks for. */
class WrappedOkHttpStackTest extends HttpStackContract {
    private static final OkHttpClient DEFAULT = new OkHttpClient();

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        LayeringSocketFactory tls = new LayeringSocketFactory(options) {
            @Override
            public Socket createSocket(Socket plain, String host, int port, boolean close) throws IOException {
                SSLSocket socket =
                        (SSLSocket) Tls.context(options).getSocketFactory().createSocket(plain, host, port, close);
                Tls.checkNameInHandshake(socket);
                return socket;
            }
        };
        HttpProxy proxy = options.proxyFor(Url.parse("http://origin.test/")).orElse(null);
        return OkHttpStack.wrap(new OkHttpClient.Builder()
                .sslSocketFactory(tls, Objects.requireNonNull(DEFAULT.x509TrustManager()))
                .proxy(
                        proxy == null
                                ? Proxy.NO_PROXY
                                : new Proxy(Proxy.Type.HTTP, new InetSocketAddress(proxy.host(), proxy.port())))
                .build());
    }

    @Override
    protected Map<String, String> knownDifferences() {
        return Map.of(
                "givesAProxyTheWholeUrlAndThePassword", "A proxy's password is for the client's owner to give",
                "sendsExactlyTheGivenHeadersWithHostAndFraming", "Only an Accept-Encoding keeps OkHttp from decoding",
                "aPooledConnectionThatTheServerJustClosedDoesNotFailAPost", "OkHttp checks only after ten idle seconds",
                "aPooledTlsConnectionThatTheServerJustClosedDoesNotFailAPost",
                        "OkHttp checks only after ten idle seconds",
                "returnsARefusalOfAnUploadThatTheServerHasStoppedReading",
                        "OkHttp reads only after it has written all");
    }
}
