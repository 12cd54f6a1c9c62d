package dev.volley;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/**
 * Server-sent events, by the WHATWG HTML standard. Only one thread may read them, but any thread may close the stream.
 *
 * <pre>{@code
 * try (EventStream events = EventStream.of(queue, Request.stream(Method.GET, url))) {
 *     for (ServerSentEvent event : events) { ... }
 * }
 * }</pre>
 *
 * <p>The connection is read only while the caller asks for an event, so a slow reader slows the sender. If it ends or
 * is lost, the stream waits for the server's {@code retry} time, 3 s by default, and connects again with {@code
 * Last-Event-ID}. While the server cannot be reached the pause doubles, up to 30 s. A 204 ends the stream.
 *
 * <p>Silence for longer than the request's timeout counts as a lost connection, so set that above the interval of the
 * server's keep-alive comments. The stream reconnects only for a GET, or for a request that is marked with {@link
 * Request#setIdempotent}.
 */
public final class EventStream implements Iterable<ServerSentEvent>, AutoCloseable {
    private static final int DEFAULT_MAX_EVENT_BYTES = 1 << 20;
    private static final long MAX_BACKOFF_MILLIS = 30_000;
    private static final String LAST_EVENT_ID = "Last-Event-ID";

    private final RequestQueue queue;
    private final Request<InputStream> request;
    private final EventParser parser;

    /** Opens when the request is cancelled in any way, which closing the stream does too. */
    private final CountDownLatch cancelled;

    private volatile boolean closed;
    private volatile @Nullable InputStream in;
    private @Nullable LineReader lines;
    private boolean everConnected;
    private int failures;

    private EventStream(RequestQueue queue, Request<InputStream> request, int maxEventBytes) {
        this.queue = requireNonNull(queue, "queue");
        this.request = request.setShouldCache(false);
        Headers headers = request.options.headers();
        if (!headers.contains("accept")) {
            request.setHeader("Accept", "text/event-stream");
        }
        if (!headers.contains("cache-control")) {
            // The standard's cache mode, no-store, sends this for the caches on the way.
            request.setHeader("Cache-Control", "no-cache");
        }
        parser = new EventParser(maxEventBytes, headers.first(LAST_EVENT_ID).orElse(""));
        cancelled = request.run.beginSeries();
    }

    /**
     * Returns a stream whose events may have up to 1 MiB of data. It connects when the first event is asked for.
     *
     * @param request from {@link Request#stream}. It now belongs to the stream, which sets headers on it.
     */
    public static EventStream of(RequestQueue queue, Request<InputStream> request) {
        return of(queue, request, DEFAULT_MAX_EVENT_BYTES);
    }

    /** As {@link #of(RequestQueue, Request)}, with another limit for the data of one event. */
    public static EventStream of(RequestQueue queue, Request<InputStream> request, int maxEventBytes) {
        if (maxEventBytes < 1) {
            throw new IllegalArgumentException("The limit for an event must be positive: " + maxEventBytes);
        }
        return new EventStream(queue, request, maxEventBytes);
    }

    /**
     * Waits for the next event. It returns null once the server has ended the stream or it has been closed, and after
     * it has thrown.
     *
     * @throws VolleyError if the first connection fails, the server answers with an error or another media type, or an
     *     event is too large
     * @throws CancellationException if the thread is interrupted, which stays set, or the request is cancelled
     */
    public @Nullable ServerSentEvent next() {
        try {
            while (isOpen()) {
                ServerSentEvent event = nextOfConnection();
                if (event != null) {
                    return event;
                }
                pause();
            }
        } catch (RuntimeException e) {
            boolean wanted = isOpen();
            close();
            if (wanted) {
                throw e;
            }
        }
        return null;
    }

    private @Nullable ServerSentEvent nextOfConnection() {
        try {
            if (lines == null) {
                lines = connect();
            }
            if (cancelled.getCount() == 0) {
                throw new CancellationException(request + " was cancelled");
            }
            return parser.next(requireNonNull(lines));
        } catch (IOException e) {
            if (e.getCause() instanceof CancellationException cancellation) {
                throw cancellation;
            }
            survive(LineReader.errorOf(e));
        } catch (VolleyError e) {
            survive(e);
            failures++;
        }
        return null;
    }

    private void survive(VolleyError error) {
        boolean lost = (error instanceof NetworkError && !(error instanceof TlsError))
                || error instanceof TimeoutError
                || error instanceof CircuitOpenError;
        if (!lost || !everConnected || !mayReconnect()) {
            throw error;
        }
    }

    private boolean mayReconnect() {
        return request.getMethod().isSafe() || request.options.idempotent;
    }

    private LineReader connect() {
        request.options.lines().remove(LAST_EVENT_ID);
        if (!parser.lastEventId().isEmpty()) {
            try {
                request.setHeader(LAST_EVENT_ID, parser.lastEventId());
            } catch (IllegalArgumentException e) {
                throw new InvalidRequestError("the stream cannot be resumed. " + e.getMessage(), e);
            }
        }
        Response<InputStream> response = queue.send(request);
        InputStream body = requireNonNull(response.result());
        in = body;
        String type = response.headers()
                .first("content-type")
                .flatMap(MediaType::parse)
                .map(MediaType::toString)
                .orElse("no media type");
        if (response.statusCode() == 204 || !isOpen()) {
            close();
        } else if (response.statusCode() != 200 || !type.equals("text/event-stream")) {
            throw new ParseError(
                    request + " gave " + response.statusCode() + " with " + type + ", and not an event stream",
                    null,
                    null);
        }
        everConnected = true;
        failures = 0;
        return new LineReader(body, true);
    }

    private void pause() {
        lines = null;
        disconnect();
        if (!mayReconnect()) {
            close();
        }
        long asked = parser.retryMillis();
        long backoff = failures == 0 ? 0 : Math.min(MAX_BACKOFF_MILLIS, Math.max(asked, 50) << Math.min(failures, 16));
        try {
            boolean unused = cancelled.await(Math.max(asked, backoff), MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException(request + " was interrupted");
        }
    }

    private boolean isOpen() {
        return !closed;
    }

    /** Returns an iterator over the events that have not been read yet. It throws what {@link #next} does. */
    @Override
    public Iterator<ServerSentEvent> iterator() {
        return new Lookahead<>(this::next);
    }

    /** Frees the connection, and makes a waiting {@link #next} return null. */
    @Override
    public void close() {
        closed = true;
        request.cancel();
        disconnect();
    }

    private void disconnect() {
        InputStream open = in;
        in = null;
        try {
            if (open != null) {
                open.close();
            }
        } catch (IOException e) {
            throw LineReader.errorOf(e);
        }
    }
}
