package dev.volley.stack.hurl;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.MalformedURLException;
import java.net.Proxy;
import java.net.SocketException;
import java.net.URL;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;

/** Sets up an HttpURLConnection so that it has no policy of its own, and reads the head of its response. */
final class Connections {
    private Connections() {}

    @SuppressWarnings("deprecation") // URI.toURL() would parse the checked URL twice more.
    static HttpURLConnection prepare(
            NetworkRequest request, @Nullable HttpProxy proxy, PoolKey pool, Duration connectTimeout)
            throws IOException {
        Proxy route = proxy == null
                ? Proxy.NO_PROXY
                : new Proxy(Proxy.Type.HTTP, InetSocketAddress.createUnresolved(proxy.host(), proxy.port()));
        HttpURLConnection connection = (HttpURLConnection) new URL(request.url().encoded()).openConnection(route);
        // Check after openConnection, because that is when the connection picks up the JVM-wide handlers.
        String obstacle = HurlStack.obstacle(request, proxy);
        if (obstacle != null) {
            throw new MalformedURLException("HttpURLConnection cannot send " + obstacle
                    + ", and java.net.http refuses the host name "
                    + request.url().host()
                    + "; use stack-httpclient5 or stack-okhttp");
        }
        if (connection instanceof HttpsURLConnection secure) {
            secure.setSSLSocketFactory(pool.tlsSockets());
        }
        connection.setAuthenticator(pool.authenticator());
        connection.setInstanceFollowRedirects(false);
        // No ResponseCache is installed, so true is harmless. False would add Cache-Control and Pragma headers.
        connection.setUseCaches(true);
        // Connecting is the one step that cannot be aborted. Zero would mean no limit.
        long millis = TimeUnit.MILLISECONDS.convert(connectTimeout);
        connection.setConnectTimeout((int) Math.max(1, Math.min(millis, Integer.MAX_VALUE)));
        connection.setReadTimeout(0);
        connection.setRequestMethod(request.method().name());

        Headers headers = request.headers();
        for (int i = 0; i < headers.size(); i++) {
            connection.addRequestProperty(headers.name(i), headers.value(i));
        }
        if (proxy != null && proxy.authorization() != null) {
            connection.setRequestProperty("Proxy-Authorization", proxy.authorization());
        }
        frame(connection, request);
        return connection;
    }

    private static void frame(HttpURLConnection connection, NetworkRequest request) {
        Method method = request.method();
        if (request.body().isEmpty() && !method.equals(Method.POST) && !method.equals(Method.PUT)) {
            return;
        }
        connection.setDoOutput(true);
        if (HurlExchange.mayBuffer(request)) {
            return;
        }
        long length = request.body().map(Body::length).orElse(0L);
        if (length < 0) {
            connection.setChunkedStreamingMode(8192);
        } else {
            connection.setFixedLengthStreamingMode(length);
        }
    }

    /** Connects, with the tunnel and the handshake. */
    static void connect(HttpURLConnection connection) throws IOException {
        try {
            connection.connect();
        } catch (SocketException e) {
            // A network without a route has no exception type of its own.
            if (String.valueOf(e.getMessage()).contains("unreachable")) {
                throw (IOException) new ConnectException(e.getMessage()).initCause(e);
            }
            throw e;
        }
    }

    /** By index, since the map of JDK 17 reverses the repeats of a name. */
    static Headers headers(HttpURLConnection opened) {
        String[] pairs = new String[24];
        int count = 0;
        for (int i = 1; ; i++) {
            String value = opened.getHeaderField(i);
            if (value == null) {
                return Headers.of(Arrays.copyOf(pairs, count));
            }
            String name = opened.getHeaderFieldKey(i);
            if (name != null) {
                pairs = count == pairs.length ? Arrays.copyOf(pairs, 2 * count) : pairs;
                pairs[count++] = name;
                pairs[count++] = value;
            }
        }
    }

    static String reason(HttpURLConnection opened) {
        String[] statusLine = String.valueOf(opened.getHeaderField(0)).split(" +", 3);
        return statusLine.length < 3 ? "" : statusLine[2].strip();
    }

    static boolean isChunked(Headers headers) {
        return "chunked".equalsIgnoreCase(headers.first("Transfer-Encoding").orElse(null));
    }

    static long length(Headers headers) {
        try {
            return Math.max(-1, Long.parseLong(headers.first("Content-Length").orElse("-1")));
        } catch (NumberFormatException e) {
            // The network judges the header; HttpURLConnection reads to the end of the connection.
            return -1;
        }
    }
}
