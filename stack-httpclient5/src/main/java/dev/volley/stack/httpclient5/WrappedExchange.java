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
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.Configurable;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.cookie.StandardCookieSpec;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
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
    private final HttpClientContext context = HttpClientContext.create();
    private final InterruptibleWait call = new InterruptibleWait();
    private @Nullable ClassicHttpResponse response;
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
        message.setAuthority(new URIAuthority(url.host(), port));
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
        } finally {
            call.end();
        }
        response = answer;
        // The client returns a proxy's refusal of CONNECT as if the server had sent it. Only a real response is
        // recorded in the context.
        if (url.isHttps() && answer.getCode() != 200 && context.getResponse() == null) {
            throw new IOException("The proxy refused a tunnel with status " + answer.getCode());
        }
        HttpEntity entity = answer.getEntity();
        return new StreamingResponse(
                answer.getCode(),
                Objects.requireNonNullElse(answer.getReasonPhrase(), ""),
                HttpClientExchange.headersOf(answer),
                new Content(entity == null ? InputStream.nullInputStream() : entity.getContent()));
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
         * even a POST after a 429 or a 503.
         */
        @Override
        public boolean isRepeatable() {
            HttpResponse last = context.getResponse();
            return body.canOpen() && (last == null ? !written : last.getCode() == 401 || last.getCode() == 407);
        }

        @Override
        public void writeTo(OutputStream out) throws IOException {
            written = true;
            context.setResponse(null);
            boolean whole = false;
            try (InputStream in = body.open()) {
                in.transferTo(out);
                whole = true;
            } finally {
                if (!whole) {
                    // Closes the socket before the client can write a last chunk.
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
