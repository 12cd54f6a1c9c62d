package dev.volley.stack.httpclient5;

import dev.volley.Body;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import dev.volley.transport.internal.BulkInput;
import dev.volley.transport.internal.InterruptibleWait;
import dev.volley.transport.internal.Methods;
import dev.volley.transport.internal.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.Objects;
import org.apache.hc.client5.http.RouteInfo;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.Configurable;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.EndpointDetails;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.io.entity.AbstractHttpEntity;
import org.apache.hc.core5.net.URIAuthority;
import org.jspecify.annotations.Nullable;

/** One exchange on the application's own client, through its whole execution chain. */
final class WrappedExchange implements Exchange {
    private final CloseableHttpClient client;
    private final NetworkRequest request;
    private final HttpUriRequestBase message;
    private final HttpClientContext context = new Context();
    private final InterruptibleWait call = new InterruptibleWait();
    private @Nullable ClassicHttpResponse response;
    private boolean uploadCut;
    private volatile boolean complete;

    WrappedExchange(CloseableHttpClient client, NetworkRequest request) {
        this.client = client;
        this.request = request;
        this.message = new HttpUriRequestBase(request.method().name(), URI.create("/"));
    }

    @Override
    public StreamingResponse execute() throws IOException {
        Url url = request.url();
        int port = url.port() == (url.isHttps() ? 443 : 80) ? -1 : url.port();
        HttpHost host = new HttpHost(url.isHttps() ? "https" : "http", url.host(), port);
        message.setScheme(host.getSchemeName());
        // The client writes this name as it is into the URL that it gives to a proxy.
        message.setAuthority(new URIAuthority(url.host().contains(":") ? "[" + url.host() + "]" : url.host(), port));
        message.setPath(url.target());
        message.addHeader("Host", url.authority());
        request.headers().forEach(message::addHeader);
        message.setConfig(withoutPolicy());
        Body body = request.body().orElse(null);
        if (body != null || Methods.expectsContent(request.method())) {
            message.setEntity(new Entity(body != null ? body : Body.of(new byte[0], "application/octet-stream")));
        }
        checkAborted();
        ClassicHttpResponse answer;
        call.begin();
        try {
            answer = client.executeOpen(host, message, context);
        } catch (RuntimeException e) {
            // A cancel shows as an unchecked exception while the client takes a connection from its pool.
            checkAborted();
            throw e;
        } finally {
            call.end();
        }
        response = answer;
        if (url.isHttps() && answer.getCode() != 200 && endedAtTheProxy()) {
            throw new IOException("The proxy refused a tunnel with status " + answer.getCode());
        } else if (uploadCut && answer.getCode() < 300) {
            throw new IOException("The client stopped sending the request's body when the server reported success");
        }
        HttpEntity entity = answer.getEntity();
        return new StreamingResponse(
                answer.getCode(),
                Objects.requireNonNullElse(answer.getReasonPhrase(), ""),
                HttpClientExchange.headersOf(answer),
                new Content(entity == null ? InputStream.nullInputStream() : entity.getContent()));
    }

    /**
     * The client returns a proxy's refusal of CONNECT as if the server had sent it, but does not record it in the
     * context. A minimal client records no response at all, and has no tunnel in its route.
     */
    private boolean endedAtTheProxy() {
        RouteInfo route = context.getHttpRoute();
        return context.getResponse() == null && (route == null || route.isTunnelled());
    }

    private RequestConfig withoutPolicy() {
        RequestConfig own = client instanceof Configurable configurable ? configurable.getConfig() : null;
        return RequestConfig.copy(own != null ? own : RequestConfig.DEFAULT)
                .setRedirectsEnabled(false)
                .setContentCompressionEnabled(false)
                .setCookieSpec(StandardCookieSpec.IGNORE)
                .setProtocolUpgradeEnabled(false)
                .setHardCancellationEnabled(true)
                .build();
    }

    private void checkAborted() throws IOException {
        if (message.isCancelled()) {
            throw new IOException("The exchange was aborted or closed");
        }
    }

    @Override
    public void abort() {
        if (!complete) {
            message.cancel();
            // The client's retries sleep for as long as a server's Retry-After says, and a cancel does not wake them.
            call.abort();
        }
    }

    @Override
    public void close() {
        // Closing an unread body would drain it.
        abort();
        Threads.closeQuietly(response);
    }

    /** Holds a response only until the client sends its next message, as it does after a challenge or for a retry. */
    private static final class Context extends HttpClientContext {
        /** The client calls this before each message that it sends, including a CONNECT. */
        @Override
        public void setEndpointDetails(EndpointDetails details) {
            super.setEndpointDetails(details);
            setResponse(null);
        }
    }

    private final class Content extends BulkInput {
        private final InputStream source;

        Content(InputStream source) {
            this.source = source;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = source.read(buffer, offset, length);
            // A socket that is closed under a blocked read can look like the end of the body.
            checkAborted();
            complete |= read < 0;
            return read;
        }
    }

    private final class Entity extends AbstractHttpEntity {
        private final Body body;
        private boolean written;

        Entity(Body body) {
            super((String) null, null, body.length() < 0);
            this.body = body;
        }

        /**
         * The body is repeatable only in order to answer an authentication challenge. Otherwise the client would repeat
         * even a POST after a 429 or a 503. After a cut upload, it would send the next request inside the unfinished body.
         */
        @Override
        public boolean isRepeatable() {
            HttpResponse last = context.getResponse();
            return body.canOpen()
                    && !uploadCut
                    && (last == null ? !written : last.getCode() == 401 || last.getCode() == 407);
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            written = true;
            boolean whole = false;
            try (InputStream in = body.open()) {
                byte[] buffer = new byte[8192];
                for (int read; (read = in.read(buffer)) >= 0; ) {
                    uploadCut = true;
                    out.write(buffer, 0, read);
                    uploadCut = false;
                }
                // The client would write its last buffer only after this method, where a cut could not be seen.
                uploadCut = true;
                out.flush();
                uploadCut = false;
                whole = true;
            } finally {
                // A client that watches its uploads fails a write in order to read an early response, and that needs
                // the socket. In every other case, close it before the client can complete the request.
                if (!whole && (!uploadCut || isChunked())) {
                    message.cancel();
                }
            }
        }

        @Override
        public InputStream getContent() throws IOException {
            return body.open();
        }

        @Override
        public long getContentLength() {
            return body.length();
        }

        @Override
        public boolean isStreaming() {
            return false;
        }

        @Override
        public void close() {}
    }
}
