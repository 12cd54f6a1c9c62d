package dev.volley.stack.jdk;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.MalformedURLException;
import java.net.ProtocolException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * One exchange on {@link HttpClient}.
 *
 * <p>It calls {@code send}, which is cancelled by an interrupt. {@code sendAsync} would complete on the common
 * pool, which on JDK 17 with two cores means a new thread for every response.
 */
final class JdkExchange implements Exchange {
    private final JdkStack stack;
    private final NetworkRequest request;
    private final @Nullable HttpProxy proxy;
    private final ResponseBody download = new ResponseBody();
    private boolean handedToClient;

    // Guarded by this.
    private @Nullable Thread waiting;
    private boolean aborted;
    private boolean interruptedByAbort;

    JdkExchange(JdkStack stack, NetworkRequest request, @Nullable HttpProxy proxy) {
        this.stack = stack;
        this.request = request;
        this.proxy = proxy;
    }

    @Override
    public StreamingResponse execute() throws IOException {
        Body body = request.body().orElse(null);
        RequestBody upload = body == null || body.length() == 0 ? null : new RequestBody(body);
        HttpResponse<InputStream> response;
        try {
            response = send(translate(upload));
        } finally {
            if (upload != null) {
                upload.close();
            }
        }
        if (response.body() == null) {
            // The client returns a proxy's 407 to CONNECT as a response, for which no body handler has run.
            throw new IOException("The proxy refused the tunnel with status " + response.statusCode()
                    + "; Basic credentials reach it only with -Djdk.http.auth.tunneling.disabledSchemes=\"\"");
        }
        return new StreamingResponse(response.statusCode(), headersOf(response), download);
    }

    private HttpRequest translate(@Nullable RequestBody upload) throws MalformedURLException {
        URI uri = URI.create(request.url().encoded());
        if (uri.getHost() == null) {
            throw new MalformedURLException("java.net.http refuses the host name "
                    + request.url().host() + "; use stack-httpclient5 or stack-okhttp");
        }
        HttpRequest.Builder builder = HttpRequest.newBuilder(uri)
                .version(request.url().isHttps() ? HttpClient.Version.HTTP_2 : HttpClient.Version.HTTP_1_1);
        // A builder starts as a GET without a publisher, which from JDK 19 spares it "Content-Length: 0".
        if (upload != null || !request.method().equals(Method.GET)) {
            builder.method(request.method().name(), upload == null ? HttpRequest.BodyPublishers.noBody() : upload);
        }
        request.headers().forEach(builder::header);
        String password = proxy == null ? null : proxy.authorization();
        // The client keeps proxy headers out of a tunnel.
        return (password == null ? builder : builder.header("Proxy-Authorization", password)).build();
    }

    private HttpResponse<InputStream> send(HttpRequest translated) throws IOException {
        HttpClient client = stack.begin(this);
        startWaiting();
        try {
            handedToClient = true;
            return client.send(translated, head -> download);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The exchange was aborted, or its thread interrupted");
        } catch (IOException | RuntimeException e) {
            throw asPromised(e);
        } finally {
            stopWaiting();
        }
    }

    private synchronized void startWaiting() throws IOException {
        if (aborted) {
            throw new IOException("The exchange was aborted");
        }
        waiting = Thread.currentThread();
    }

    /** The interrupt of an abort is meant for the client, and must not reach the thread's owner. */
    private synchronized void stopWaiting() {
        waiting = null;
        if (interruptedByAbort) {
            Thread.interrupted();
        }
    }

    private static Headers headersOf(HttpResponse<?> response) {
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

    /** Digs out the types that {@link Exchange#execute} promises, which {@code send} wraps in others. */
    private IOException asPromised(Exception thrown) {
        for (Throwable link = thrown; link != null; link = link.getCause()) {
            if (link instanceof SSLException handshake) {
                return handshake;
            } else if (link instanceof UnresolvedAddressException) {
                return new UnknownHostException(
                        proxy != null ? proxy.host() : request.url().host());
            } else if (link instanceof NumberFormatException) {
                return new ProtocolException("its Content-Length is not a number of bytes");
            }
        }
        return thrown instanceof IOException io ? io : new IOException(thrown);
    }

    @Override
    public void abort() {
        synchronized (this) {
            if (!aborted && waiting != null && !waiting.isInterrupted()) {
                interruptedByAbort = true;
                waiting.interrupt();
            }
            aborted = true;
        }
        download.cancel();
    }

    @Override
    public boolean mayHaveSent() {
        return handedToClient;
    }

    @Override
    public void close() {
        download.cancel();
        stack.ended(this);
    }
}
