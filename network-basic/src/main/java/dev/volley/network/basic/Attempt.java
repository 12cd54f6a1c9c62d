package dev.volley.network.basic;

import dev.volley.Body;
import dev.volley.NetworkError;
import dev.volley.VolleyError;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One exchange of a stack. It adds the timeout, checks and decodes the body, and converts failures to errors. */
final class Attempt extends Watchdog.Watch implements Exchange {
    private static final Duration SUSPICIOUS_SILENCE = Duration.ofSeconds(1);

    private final HttpStack stack;
    private final Watchdog watchdog;
    private final Codings codings;
    private final NetworkRequest request;

    private volatile @Nullable Exchange exchange;
    private volatile boolean aborted;
    private volatile boolean expired;
    private volatile boolean answered;

    private volatile @Nullable Upload upload;
    private @Nullable InputStream decoded;
    private @Nullable VolleyError failure;
    private boolean mayHaveSent;
    private boolean closed;

    Attempt(HttpStack stack, Watchdog watchdog, Codings codings, NetworkRequest request) {
        super(request.timeout());
        this.stack = stack;
        this.watchdog = watchdog;
        this.codings = codings;
        this.request = request;
    }

    @Override
    public StreamingResponse execute() {
        if (!watchdog.add(this)) {
            throw new NetworkError("the network is closed", null);
        }
        try {
            Exchange started = stack.newExchange(outgoing());
            exchange = started;
            checkAborted();
            mayHaveSent = true;
            StreamingResponse response = started.execute();
            answered = true;
            if (upload != null) {
                // If the body's source failed, the server has answered an incomplete request, so report the failure
                // instead.
                upload.finish();
                upload.checkIntact();
            }
            return incoming(response);
        } catch (IOException | RuntimeException e) {
            throw fail(e);
        } finally {
            pause();
        }
    }

    private NetworkRequest outgoing() throws IOException {
        Body body = request.body().orElse(null);
        if (body == null) {
            return request;
        }
        upload = new Upload(body, this);
        return request.withBody(upload.checkedBody());
    }

    private StreamingResponse incoming(StreamingResponse response) throws IOException {
        ResponseHead head = new ResponseHead(
                request.method(), response.statusCode(), response.headers(), request.decompress() ? codings : null);
        Download download = new Download(response.body(), head.length());
        InputStream body = download;
        if (head.length() == 0) {
            download.expectEnd();
        } else if (!head.codings().isEmpty()) {
            for (ContentDecoder decoder : head.codings()) {
                body = new DecodingStream(body, decoder);
            }
            decoded = body;
            body = new Decoded(body, download, head.isDelimited());
        }
        return new StreamingResponse(response.statusCode(), response.reason(), head.headers(), body);
    }

    private void checkAborted() throws IOException {
        if (aborted || closed) {
            throw new IOException("The exchange is over");
        }
    }

    /** Converts the first failure to an error, and returns that same error for every later one. */
    private VolleyError fail(Exception cause) {
        if (failure != null) {
            return failure;
        }
        watchdog.remove(this);
        boolean bodyUntouched = upload != null && !upload.finish();
        if (mayHaveSent && !answered) {
            mayHaveSent = !bodyUntouched
                    && !Faults.precedesRequest(cause)
                    && Objects.requireNonNull(exchange).mayHaveSent();
        }
        Faults faults = new Faults(request, answered, mayHaveSent);
        Upload.Broken broken = upload == null ? null : upload.fault();
        if (expired) {
            failure = faults.timeout(null);
        } else if (aborted || closed) {
            failure = new NetworkError("the exchange was aborted", null);
        } else {
            failure = broken != null ? faults.ofUpload(broken) : faults.of(cause);
        }
        return failure;
    }

    @Override
    void expire() {
        expired = !aborted;
        timeOut();
    }

    @Override
    public void timeOut() {
        stop(Exchange::timeOut);
    }

    /**
     * Aborts the exchange. After a long silence this counts as a timeout. The caller's deadline may be shorter than
     * this attempt's timeout, and the stack must still learn that the connection may be dead.
     */
    @Override
    public void abort() {
        stop(!answered && hasWaited(SUSPICIOUS_SILENCE) ? Exchange::timeOut : Exchange::abort);
    }

    private void stop(Consumer<Exchange> how) {
        aborted = true;
        Exchange started = exchange;
        if (started != null) {
            how.accept(started);
        }
        if (upload != null) {
            upload.abort();
        }
    }

    @Override
    public boolean mayHaveSent() {
        return mayHaveSent;
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        watchdog.remove(this);
        Exchange started = exchange;
        try (started) {
            if (decoded != null) {
                decoded.close();
            }
        } catch (IOException e) {
            System.getLogger(BasicNetwork.class.getName())
                    .log(
                            System.Logger.Level.DEBUG,
                            "Closing a decoder threw {0}",
                            e.getClass().getName());
        }
    }

    /** The body as it arrives. It applies the timeout, and checks the length against Content-Length. */
    private final class Download extends BulkInputStream {
        private final InputStream source;
        private final long length;
        private long count;
        private boolean ended;

        Download(InputStream source, long length) {
            this.source = source;
            this.length = length;
        }

        @Override
        int readSome(byte[] buffer, int offset, int most) {
            if (failure != null) {
                throw failure;
            } else if (ended) {
                return -1;
            }
            resume();
            try {
                checkAborted();
                int read = source.read(buffer, offset, length < 0 ? most : (int) Math.min(most, length - count));
                if (read < 0) {
                    // Closing the socket looks like the end of a body that has no length.
                    checkAborted();
                    if (length >= 0) {
                        throw new EOFException("the body ended after " + count + " of " + length + " bytes");
                    }
                    ended = true;
                    return -1;
                }
                count += read;
                if (count == length) {
                    expectEnd();
                }
                return read;
            } catch (IOException | RuntimeException e) {
                throw fail(e);
            } finally {
                pause();
            }
        }

        @Override
        public int available() {
            if (failure != null || ended || aborted || closed) {
                return 0;
            }
            try {
                return length < 0 ? source.available() : (int) Math.min(source.available(), length - count);
            } catch (IOException | RuntimeException e) {
                throw fail(e);
            }
        }

        /** Also lets the stack reuse the connection when the caller stops at the last byte. */
        void expectEnd() throws IOException {
            if (source.read() >= 0) {
                throw new ProtocolException("the body is longer than the " + length + " bytes that were announced");
            }
            ended = true;
        }
    }

    /** The decoded body. It converts a decoder's failures to errors. */
    private final class Decoded extends BulkInputStream {
        private final InputStream source;
        private final Download download;
        private final boolean delimited;

        Decoded(InputStream source, Download download, boolean delimited) {
            this.source = source;
            this.download = download;
            this.delimited = delimited;
        }

        @Override
        int readSome(byte[] buffer, int offset, int most) {
            if (failure != null) {
                throw failure;
            }
            try {
                // A small body can inflate for a long time without another read from the stack.
                checkAborted();
                return source.read(buffer, offset, most);
            } catch (IOException | RuntimeException e) {
                throw fail(named(e));
            }
        }

        /** Without a length or chunks, data that ends early may be a lost connection, which is worth a retry. */
        private IOException named(Exception fault) {
            String reason = Objects.requireNonNullElse(
                    fault.getMessage(), fault.getClass().getSimpleName());
            IOException named = download.ended && !delimited ? new EOFException(reason) : new ZipException(reason);
            named.initCause(fault);
            return named;
        }
    }
}
