package dev.volley.engine.queue;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.ProgressListener;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.caching.Fields;
import dev.volley.engine.caching.Reply;
import dev.volley.engine.support.Log;
import dev.volley.spi.Exchange;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One exchange, from sending the request to having its whole body. It runs in a network slot. */
final class Attempt {
    /** What all attempts of a queue use. */
    record Means(Network network, Cookies cookies, Invalidation invalidation, BodyBuffer.Limits limits, Log log) {}

    private final Job job;
    private final Hop hop;
    private final @Nullable Fetch fetch;
    private final Means means;
    private final BodyBuffer buffer;
    private volatile @Nullable Download download;
    private volatile boolean mayHaveSent;

    Attempt(Job job, @Nullable Fetch fetch, Means means) {
        this.job = job;
        this.fetch = fetch;
        this.means = means;
        hop = job.hop();
        buffer = new BodyBuffer(job, means.limits());
    }

    /**
     * Returns the response, whatever its status.
     *
     * @throws VolleyError if none arrived in whole
     */
    Reply run() {
        NetworkRequest request = request();
        Exchange exchange = null;
        boolean answered = false;
        try {
            exchange = means.network().newExchange(request);
            Exchange abortable = exchange;
            job.waitIn(() -> abort(abortable));
            if (!job.isRunning()) {
                throw new InterruptedIOException("the request has ended");
            }
            mayHaveSent = true;
            StreamingResponse response = exchange.execute();
            answered = true;
            return receive(response);
        } catch (IOException | RuntimeException e) {
            mayHaveSent = answered || (mayHaveSent && exchange != null && exchange.mayHaveSent());
            if (mayHaveSent && !answered) {
                means.invalidation().afterUnanswered(hop);
            }
            throw e instanceof IOException
                    ? new NetworkError(
                            "the exchange broke off with " + e.getClass().getName(), e)
                    : Failures.of(e, "a plugin");
        } finally {
            job.waitIn(null);
            if (exchange != null) {
                quietly(exchange::close);
            }
        }
    }

    boolean mayHaveSent() {
        return mayHaveSent;
    }

    boolean canBeRepeated() {
        Download begun = download;
        return begun == null || !begun.isIrreversible();
    }

    /** Call this once the pipeline has dealt with the outcome. */
    void release() {
        buffer.releaseUnlessDelivered();
    }

    /** Runs before the application is told of the ending, which so finds no temporary file and no outdated entry. */
    private void abort(Exchange exchange) {
        quietly(exchange::abort);
        if (mayHaveSent) {
            means.invalidation().afterUnanswered(hop);
        }
        Download begun = download;
        if (begun != null) {
            quietly(begun::discard);
        }
    }

    private NetworkRequest request() {
        NetworkRequest planned = hop.request();
        Duration timeout = job.policy.timeout(job.retries + 1);
        if (timeout.isNegative() || timeout.isZero()) {
            throw new InvalidRequestError("its retry policy gave a timeout that is not positive", null);
        }
        Body body = planned.body().orElse(null);
        ProgressListener listener = job.spec.uploadListener();
        NetworkRequest request = new NetworkRequest(
                planned.method(),
                planned.url(),
                fetch == null ? planned.headers() : fetch.headers(),
                body == null || listener == null ? body : Progress.of(body, listener, job, means.log()),
                timeout);
        Observation observation = job.observation;
        return observation == null ? request : observation.onAttempt(request);
    }

    private Reply receive(StreamingResponse response) throws IOException {
        int status = response.statusCode();
        Headers headers = response.headers();
        if (fetch != null) {
            fetch.arrived();
        }
        means.invalidation().afterResponse(hop, status, headers);
        means.cookies().takeFrom(hop.url(), headers);
        boolean success = status >= 200 && status < 300;
        boolean head = hop.request().method().equals(Method.HEAD);
        boolean bodiless = status == 204 || status == 304 || head;
        long length = bodiless ? 0 : declaredLength(headers);
        InputStream in = success
                ? Progress.of(response.body(), length, job.spec.downloadListener(), job, means.log())
                : response.body();
        Object destination = job.spec.destination();
        byte[] body = Reply.NO_BODY;
        if (success && destination != null && !head) {
            Download begun = new Download(job);
            download = begun;
            begun.save(in, destination);
        } else {
            body = buffer.read(in, length);
        }
        if (length < 0) {
            // An origin that streams its answer may have made the change only now.
            means.invalidation().afterResponse(hop, status, headers);
        }
        return new Reply(status, headers, body, Response.Source.NETWORK, false);
    }

    private static long declaredLength(Headers headers) {
        return Fields.number(headers.first("content-length").orElse(""), Long.MAX_VALUE / 16);
    }

    private void quietly(Runnable action) {
        try {
            action.run();
        } catch (Throwable t) {
            means.log().warn("The network failed to end an exchange", t);
        }
    }
}
