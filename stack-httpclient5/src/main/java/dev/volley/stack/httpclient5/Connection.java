package dev.volley.stack.httpclient5;

import dev.volley.spi.HttpProxy;
import dev.volley.transport.internal.ChannelSocket;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocket;
import org.apache.hc.client5.http.impl.DefaultClientConnectionReuseStrategy;
import org.apache.hc.client5.http.impl.DefaultConnectionKeepAliveStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpVersion;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.impl.io.DefaultBHttpClientConnection;
import org.apache.hc.core5.http.impl.io.DefaultClassicHttpResponseFactory;
import org.apache.hc.core5.http.impl.io.DefaultHttpResponseParser;
import org.apache.hc.core5.http.impl.io.SocketHolder;
import org.apache.hc.core5.http.io.HttpMessageParserFactory;
import org.apache.hc.core5.http.io.SessionInputBuffer;
import org.apache.hc.core5.http.message.LazyLaxLineParser;
import org.apache.hc.core5.http.protocol.HttpCoreContext;
import org.jspecify.annotations.Nullable;

/** One HTTP/1.1 connection to an origin. One exchange or the pool owns it at a time. */
final class Connection {
    /** The hint is also the largest write that joins the head in one packet. {@link GuardedInput} sets the limits. */
    private static final Http1Config CONFIG = Http1Config.custom()
            .setBufferSize(8192)
            .setChunkSizeHint(8192)
            .setMaxLineLength(-1)
            .setMaxHeaderCount(-1)
            .build();

    private static final Pattern REGISTERED_CODING = Pattern.compile("(?i)chunked|compress|deflate|gzip");

    final String origin;
    final ChannelSocket wire;
    final int tlsRevision;
    final long born = System.nanoTime();
    final GuardedInput input;

    /** The proxy that forwards plain http requests, or null. A proxy that only carries a tunnel does not count. */
    final @Nullable HttpProxy proxy;

    /** When it entered the pool, by {@link System#nanoTime}. */
    long idleSince;

    /** How long it may stay there. */
    long maxIdleNanos;

    private final boolean tls;
    private final Parser parser = new Parser();
    private final Codec codec = new Codec(parser);
    private final HttpCoreContext context = new HttpCoreContext();

    Connection(String origin, ChannelSocket wire, Socket socket, @Nullable HttpProxy proxy, int tlsRevision)
            throws IOException {
        this.origin = origin;
        this.wire = wire;
        this.proxy = proxy;
        this.tlsRevision = tlsRevision;
        this.tls = socket instanceof SSLSocket;
        this.input = new GuardedInput(socket.getInputStream());
        codec.bind(socket, input);
    }

    void send(ClassicHttpRequest request) throws IOException {
        input.expectResponse();
        try {
            codec.sendRequestHeader(request);
            if (request.getEntity() != null) {
                codec.sendRequestEntity(request);
            }
            codec.flush();
        } catch (HttpException e) {
            throw new ProtocolException("The request cannot be written as HTTP/1.1");
        }
    }

    /** Returns the head of the final response. */
    ClassicHttpResponse receive() throws IOException {
        try {
            while (true) {
                ClassicHttpResponse response = codec.receiveResponseHeader();
                int status = response.getCode();
                if (status == 101 || status > 999) {
                    throw malformed("status");
                } else if (status >= 200) {
                    return response;
                }
            }
        } catch (HttpException | IllegalArgumentException e) {
            throw malformed("head");
        }
    }

    /** Returns the body of a response that has one. */
    HttpEntity receiveBody(ClassicHttpResponse response) throws IOException {
        mergeEqualLengths(response);
        Header unknown = unknownTransferCoding(response);
        try {
            // RFC 9112 §6.3: such a body ends with the connection, as one without framing does.
            response.removeHeader(unknown);
            codec.receiveResponseEntity(response);
        } catch (HttpException e) {
            throw malformed("Content-Length or Transfer-Encoding");
        }
        if (unknown != null) {
            response.addHeader(unknown);
        }
        HttpEntity body = response.getEntity();
        if (body.getContentLength() < 0 && !body.isChunked()) {
            input.allowEnd();
        }
        return body;
    }

    /** Returns the only framing header, if it names none of the registered codings, which alter the bytes. */
    private static @Nullable Header unknownTransferCoding(ClassicHttpResponse response) {
        Header header = response.getFirstHeader("Transfer-Encoding");
        return header == null
                        || response.countHeaders("Transfer-Encoding") > 1
                        || response.containsHeader("Content-Length")
                        || REGISTERED_CODING.matcher(header.getValue()).find()
                ? null
                : header;
    }

    /** Collapses repeated, equal Content-Length values into one. RFC 9110 §8.6 allows that, and other clients do it. */
    private static void mergeEqualLengths(ClassicHttpResponse response) {
        if (response.countHeaders("Content-Length") > 1) {
            Header[] lengths = response.getHeaders("Content-Length");
            for (int i = 1; i < lengths.length; i++) {
                if (lengths[i].getValue().equals(lengths[0].getValue())) {
                    response.removeHeader(lengths[i]);
                }
            }
        }
    }

    /** Returns for how long the server lets this connection idle after a response that was read to its end. */
    long keepAliveNanos(ClassicHttpRequest request, ClassicHttpResponse response) {
        boolean length = false;
        boolean coding = false;
        boolean options = false;
        boolean limit = false;
        for (Header header : response.getHeaders()) {
            String name = header.getName();
            length |= name.equalsIgnoreCase("Content-Length");
            coding |= name.equalsIgnoreCase("Transfer-Encoding");
            limit |= name.equalsIgnoreCase("Keep-Alive");
            options |= name.equalsIgnoreCase("Proxy-Connection")
                    || (name.equalsIgnoreCase("Connection") && !"keep-alive".equalsIgnoreCase(header.getValue()));
        }
        // HttpClient's reuse strategy parses the headers again, so the most common kind of response takes a shortcut.
        boolean plain = (length || response.getCode() == 304)
                && !options
                && !request.containsHeader("Connection")
                && response.getCode() != 204
                && HttpVersion.HTTP_1_1.equals(response.getVersion());
        // RFC 9112 §6.1: with two framings, what follows the response cannot be trusted.
        if ((coding && length)
                || wire.isOutputShutdown()
                || input.mayEnd()
                || !(plain || DefaultClientConnectionReuseStrategy.INSTANCE.keepAlive(request, response, context))) {
            return 0;
        } else if (!limit) {
            return Long.MAX_VALUE;
        }
        long stated = DefaultConnectionKeepAliveStrategy.INSTANCE
                .getKeepAliveDuration(response, context)
                .toNanoseconds();
        // Give the connection up early, or a request could be sent just as the server closes it.
        return stated - stated / 5;
    }

    /**
     * Returns whether bytes follow the last response. They would be read as the answer to the next request, so the
     * connection must not be reused. HttpCore reads a large body past its buffer, and JSSE decrypts one record at a
     * time, so they may be in any layer.
     */
    boolean hasSurplus() {
        try {
            return parser.hasBuffered()
                    || input.available() > 0
                    || (tls && wire.getInputStream().available() > 0);
        } catch (IOException e) {
            return true;
        }
    }

    /**
     * Returns the exception for a malformed response. HttpClient's own exception is not its cause, because that quotes
     * the server's bytes, which may echo a secret.
     */
    static ProtocolException malformed(String part) {
        return new ProtocolException("The response has a malformed " + part);
    }

    /** A response parser that also keeps the connection's input buffer, which HttpCore exposes nowhere else. */
    private static final class Parser extends DefaultHttpResponseParser {
        private @Nullable SessionInputBuffer buffer;

        Parser() {
            // HttpCore would fill in a missing reason phrase from its catalogue.
            super(CONFIG, LazyLaxLineParser.INSTANCE, new DefaultClassicHttpResponseFactory((status, locale) -> ""));
        }

        @Override
        public ClassicHttpResponse parse(SessionInputBuffer buffer, InputStream in) throws IOException, HttpException {
            this.buffer = buffer;
            return super.parse(buffer, in);
        }

        boolean hasBuffered() {
            return buffer != null && buffer.length() > 0;
        }
    }

    private static final class Codec extends DefaultBHttpClientConnection {
        Codec(Parser parser) {
            super(CONFIG, null, null, null, null, null, null, new ParserSource(parser));
        }

        void bind(Socket socket, InputStream input) throws IOException {
            bind(new SocketHolder(socket) {
                @Override
                protected InputStream getInputStream(Socket unused) {
                    return input;
                }
            });
        }
    }

    private record ParserSource(Parser parser) implements HttpMessageParserFactory<ClassicHttpResponse> {
        @Override
        public Parser create() {
            return parser;
        }

        @Override
        @Deprecated
        @SuppressWarnings("InlineMeSuggester") // The interface deprecates it but still demands it.
        public Parser create(Http1Config config) {
            return parser;
        }
    }
}
