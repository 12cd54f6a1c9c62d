package dev.volley.transport.internal.jdk;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.Framing;
import dev.volley.transport.internal.Generations;
import dev.volley.transport.internal.InterruptibleWait;
import dev.volley.transport.internal.Methods;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.MalformedURLException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/**
 * One exchange on {@link HttpClient}.
 *
 * <p>It calls {@code send}, which is cancelled by an interrupt. {@code sendAsync} would complete on the common
 * pool, which on JDK 17 with two cores means a new thread for every response.
 */
final class JdkExchange implements Exchange {
    private static final Pattern NOT_ABOUT_HTTP2 = Pattern.compile(
            "HTTP/1|Tunnel failed|204 response|Authenticate header missing|No credentials|authentication attempts");

    private final JdkTransport transport;
    private final NetworkRequest request;
    private final @Nullable HttpProxy proxy;
    private final Failover.Hop hop;
    private final InterruptibleWait call = new InterruptibleWait();
    private volatile ResponseBody download = new ResponseBody(head -> {});
    private volatile Generations<RunningClient>.@Nullable Lease lease;
    private boolean mayHaveSent;

    JdkExchange(JdkTransport transport, NetworkRequest request, @Nullable HttpProxy proxy) {
        this.transport = transport;
        this.request = request;
        this.proxy = proxy;
        this.hop = Failover.Hop.of(request.url(), proxy);
    }

    @Override
    public StreamingResponse execute() throws IOException {
        URI uri = URI.create(request.url().encoded());
        if (!JdkTransport.acceptsHost(uri)) {
            throw new MalformedURLException("java.net.http refuses the host name "
                    + request.url().host() + "; use stack-httpclient5 or stack-okhttp");
        }
        Generations<RunningClient>.Lease leased =
                transport.begin(this, request.url().origin());
        lease = leased;
        HttpClient client = leased.pool().client(request);
        call.begin();
        try {
            sendToAnyAddress(client, uri);
        } catch (IOException e) {
            // That includes a malformed head, after which the client neither pools nor closes the connection.
            if (mayHaveSent && !call.isAborted() && !(e instanceof SSLHandshakeException)) {
                leased.distrust();
            }
            throw e;
        } finally {
            call.end();
        }
        HttpResponse.ResponseInfo head = download.head();
        if (head == null) {
            // The client returns a proxy's 407 to CONNECT as a response, for which no body handler has run.
            throw new IOException("The proxy refused the tunnel with status 407; Basic credentials reach it only with"
                    + " -Djdk.http.auth.tunneling.disabledSchemes=\"\"");
        }
        return new StreamingResponse(head.statusCode(), headersOf(head), download);
    }

    private void sendToAnyAddress(HttpClient client, URI uri) throws IOException {
        Failover failover = transport.failover();
        if (failover.isDoubted(hop)) {
            failover.search(hop);
        }
        InetSocketAddress tried = failover.addressOf(hop);
        try {
            sendOnAnyVersion(client, uri);
        } catch (ConnectException | SocketTimeoutException e) {
            failover.search(hop);
            if (Objects.equals(tried, failover.addressOf(hop))) {
                throw e;
            }
            sendOnAnyVersion(client, uri);
        }
    }

    /**
     * Only a request that may be sent twice goes on HTTP/2. At a GOAWAY, JDK 17.0.15 fails the streams that the server
     * has processed along with those that it has not. Later JDKs tell them apart, but send a refused stream again only
     * once. On HTTP/1.1 a request has a connection to itself, so it cannot be turned away.
     */
    private void sendOnAnyVersion(HttpClient client, URI uri) throws IOException {
        String origin = request.url().origin();
        if (transport.offersHttp2()
                && request.url().isHttps()
                && Methods.mayResend(request)
                && !fallback().hasMoved(origin)) {
            try {
                send(client, uri, HttpClient.Version.HTTP_2);
                return;
            } catch (IOException e) {
                if (!isLostStream(e)) {
                    throw e;
                }
                download.cancel();
                fallback().streamFailed(origin, e);
            }
        }
        send(client, uri, HttpClient.Version.HTTP_1_1);
    }

    private Http2Fallback fallback() {
        return Objects.requireNonNull(lease).pool().fallback();
    }

    /**
     * Returns whether an HTTP/2 server has turned the stream away or closed its connection. The client has no type for
     * that, and many messages, so this rules out the other failures.
     */
    private static boolean isLostStream(IOException failure) {
        return !(failure instanceof ConnectException
                        || failure instanceof UnknownHostException
                        || failure instanceof InterruptedIOException
                        || failure instanceof SSLException
                        || failure instanceof ProtocolException)
                && !NOT_ABOUT_HTTP2
                        .matcher(String.valueOf(failure.getMessage()))
                        .find();
    }

    private void send(HttpClient client, URI uri, HttpClient.Version version) throws IOException {
        RequestBody upload = request.body()
                .filter(body -> body.length() != 0)
                .map(body -> new RequestBody(body, transport.workers()))
                .orElse(null);
        HttpRequest translated = translate(uri, upload).version(version).build();
        ResponseBody body = new ResponseBody(this::distrustIfWronglyPooled);
        download = body;
        if (call.isAborted() || Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("The exchange was aborted, or its thread interrupted");
        }
        boolean sentBefore = mayHaveSent;
        mayHaveSent = true;
        try {
            if (version == HttpClient.Version.HTTP_2) {
                fallback().send(client, translated, body, request.url().origin(), transport.workers());
            } else {
                body.await(client, translated);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The exchange was aborted, or its thread interrupted");
        } catch (IOException | RuntimeException e) {
            IOException failure = asPromised(e);
            mayHaveSent = sentBefore
                    || !(failure instanceof ConnectException
                            || failure instanceof SocketTimeoutException
                            || failure instanceof UnknownHostException);
            throw failure;
        } finally {
            if (upload != null) {
                upload.close();
            }
        }
    }

    /**
     * The client pools an HTTP/1.1 connection unless the first Connection header says nothing but "close". It offers no
     * way to drop a single connection whose response has ended.
     */
    private void distrustIfWronglyPooled(HttpResponse.ResponseInfo head) {
        List<String> options = head.headers().allValues("Connection");
        boolean missesClose =
                !options.isEmpty() && !options.get(0).equalsIgnoreCase("close") && Framing.saysClose(options);
        if (head.version() == HttpClient.Version.HTTP_1_1
                && (missesClose || Framing.isAmbiguous(head.statusCode(), head.headers()::allValues))) {
            distrust();
        }
    }

    private HttpRequest.Builder translate(URI uri, @Nullable RequestBody upload) {
        HttpRequest.Builder builder = HttpRequest.newBuilder(uri);
        // A builder starts as a GET without a publisher, which from JDK 19 spares it "Content-Length: 0".
        if (upload != null || !request.method().equals(Method.GET)) {
            builder.method(request.method().name(), upload == null ? HttpRequest.BodyPublishers.noBody() : upload);
        }
        request.headers().forEach(builder::header);
        String password = proxy == null ? null : proxy.authorization();
        // The client keeps proxy headers out of a tunnel.
        return password == null ? builder : builder.header("Proxy-Authorization", password);
    }

    private static Headers headersOf(HttpResponse.ResponseInfo response) {
        List<String> pairs = new ArrayList<>(24);
        for (Map.Entry<String, List<String>> field : response.headers().map().entrySet()) {
            // HTTP/2's :status is among them.
            if (!field.getKey().startsWith(":")) {
                for (String value : field.getValue()) {
                    pairs.add(field.getKey());
                    pairs.add(value);
                }
            }
        }
        return Headers.of(pairs.toArray(new String[0]));
    }

    /** Unwraps the exception types that {@link Exchange#execute} promises, which {@code send} wraps in others. */
    private IOException asPromised(Exception thrown) {
        for (Throwable link = thrown; link != null; link = link.getCause()) {
            if (link instanceof HttpConnectTimeoutException) {
                return new SocketTimeoutException(request.connectTimeout(transport.options())
                        .map(limit -> "the connect timeout of " + limit.toMillis() + " ms has passed")
                        .orElse("the client's connect timeout has passed"));
            } else if (link instanceof SSLException handshake) {
                return handshake;
            } else if (link instanceof UnresolvedAddressException) {
                return new UnknownHostException(hop.host());
            } else if (link instanceof NumberFormatException) {
                return new ProtocolException("its Content-Length is not a number of bytes");
            }
        }
        // The client's own ConnectException has no message. Without a proxy, a tunnel is that of the failover.
        if ((thrown instanceof ConnectException && thrown.getMessage() == null)
                || (transport.failover().mayTunnel(hop)
                        && String.valueOf(thrown.getMessage()).startsWith("Tunnel failed"))) {
            return new ConnectException("Cannot connect to " + hop.host() + " on port " + hop.port());
        }
        return thrown instanceof IOException io ? io : new IOException(thrown);
    }

    @Override
    public void abort() {
        call.abort();
        download.cancel();
    }

    @Override
    public void timeOut() {
        distrust();
        if (call.isWaiting()) {
            // The client does not say whether it got as far as a connection.
            transport.failover().doubt(hop);
        }
        abort();
    }

    private void distrust() {
        Generations<RunningClient>.Lease held = lease;
        if (held != null) {
            held.distrust();
        }
    }

    @Override
    public boolean mayHaveSent() {
        return mayHaveSent;
    }

    @Override
    public void close() {
        if (download.hasFailed()) {
            distrust();
        }
        download.cancel();
        transport.ended(this);
        Generations<RunningClient>.Lease held = lease;
        if (held != null) {
            held.release();
        }
    }
}
