package dev.volley.stack.hurl;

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
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.net.URI;
import java.net.UnknownHostException;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.channels.UnresolvedAddressException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** One exchange on the {@link SecondClient}. An interrupt ends its {@code send}, and closing ends its body. */
final class HandedOverExchange implements Exchange {
    private final HurlStack stack;
    private final NetworkRequest request;
    private final @Nullable HttpProxy proxy;
    private final Queue<InputStream> uploads = new ConcurrentLinkedQueue<>();
    private final Arrivals download = new Arrivals();
    private volatile boolean aborted;
    private volatile boolean sendOver;
    private boolean interruptedByAbort;
    private @Nullable SecondClient client;

    // Guarded by this.
    private @Nullable Thread sender;

    HandedOverExchange(HurlStack stack, NetworkRequest request, @Nullable HttpProxy proxy) {
        this.stack = stack;
        this.request = request;
        this.proxy = proxy;
    }

    @Override
    public StreamingResponse execute() throws IOException {
        HttpRequest.Builder outgoing =
                HttpRequest.newBuilder(URI.create(request.url().encoded()));
        if (request.body().isPresent() || !request.method().equals(Method.GET)) {
            // With any publisher, even an empty one, a GET would gain a Content-Length.
            outgoing.method(
                    request.method().name(), request.body().map(this::publisher).orElseGet(BodyPublishers::noBody));
        }
        request.headers().forEach(outgoing::header);
        if (proxy != null && proxy.authorization() != null) {
            outgoing.header("Proxy-Authorization", proxy.authorization());
        }
        HttpResponse<InputStream> response = send(outgoing.build());
        InputStream stream = response.body();
        if (stream == null) {
            // No body handler runs for the proxy's own answer to CONNECT.
            throw new IOException("The proxy answered CONNECT with " + response.statusCode()
                    + "; Basic credentials reach it only with -Djdk.http.auth.tunneling.disabledSchemes=\"\"");
        }
        refuseIfAborted();
        List<String> lines = new ArrayList<>();
        response.headers().map().forEach((name, values) -> values.forEach(value -> lines.addAll(List.of(name, value))));
        return new StreamingResponse(response.statusCode(), Headers.of(lines.toArray(String[]::new)), stream);
    }

    private HttpResponse<InputStream> send(HttpRequest outgoing) throws IOException {
        client = stack.secondClient();
        synchronized (this) {
            refuseIfAborted();
            sender = Thread.currentThread();
        }
        try {
            return client.enter(this).send(outgoing, head -> download);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(aborted ? "The exchange was aborted" : "The thread was interrupted");
        } catch (IOException | RuntimeException e) {
            throw unwrap(e);
        } finally {
            synchronized (this) {
                sender = null;
                if (interruptedByAbort) {
                    Thread.interrupted();
                }
            }
            sendOver = true;
            uploads.forEach(HurlExchange::closeQuietly);
        }
    }

    /** The client hides the types that an {@link Exchange} promises among the causes. */
    private IOException unwrap(Exception failure) {
        IOException promised = failure instanceof IOException io ? io : new IOException(failure);
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnresolvedAddressException) {
                return new UnknownHostException(proxy == null ? request.url().host() : proxy.host());
            } else if (cause instanceof SSLException tls) {
                return tls;
            } else if (cause instanceof NumberFormatException) {
                return new ProtocolException("its Content-Length is not a number of bytes");
            }
        }
        return promised;
    }

    private BodyPublisher publisher(Body body) {
        if (body.length() == 0) {
            return BodyPublishers.noBody();
        }
        BodyPublisher chunked = BodyPublishers.ofInputStream(() -> {
            try {
                InputStream opened = body.open();
                uploads.add(opened);
                if (sendOver) {
                    opened.close();
                }
                return opened;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
        return body.length() < 0 ? chunked : BodyPublishers.fromPublisher(chunked, body.length());
    }

    private void refuseIfAborted() throws IOException {
        if (aborted) {
            throw new IOException("The exchange was aborted");
        }
    }

    @Override
    public void abort() {
        synchronized (this) {
            boolean first = !aborted;
            aborted = true;
            if (first && sender != null && !sender.isInterrupted()) {
                interruptedByAbort = true;
                sender.interrupt();
            }
        }
        download.close();
    }

    @Override
    public void close() {
        abort();
        if (client != null) {
            client.leave(this);
        }
    }
}
