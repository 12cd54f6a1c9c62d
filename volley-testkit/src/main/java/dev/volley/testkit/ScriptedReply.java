package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import java.io.IOException;
import java.net.ConnectException;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** What a {@link ScriptedStack} does with a request: answer it or fail, at once or when released. Immutable. */
public final class ScriptedReply {
    private static final CompletionStage<?> AT_ONCE = CompletableFuture.completedStage(true);

    final int statusCode;
    final Headers headers;
    final byte[] body;
    final @Nullable IOException fault;
    final CompletionStage<?> release;

    private ScriptedReply(
            int statusCode, Headers headers, byte[] body, @Nullable IOException fault, CompletionStage<?> release) {
        this.statusCode = statusCode;
        this.headers = headers;
        this.body = body;
        this.fault = fault;
        this.release = release;
    }

    /** As {@link #of(int, byte[])}, with the text in UTF-8. */
    public static ScriptedReply of(int statusCode, String body) {
        return of(statusCode, body.getBytes(UTF_8));
    }

    /**
     * Returns a response with no headers and a copy of the body. As on a wire, the body is left out of a 204, a
     * 304 and the answer to a HEAD.
     *
     * @throws IllegalArgumentException if the status is not that of a final response, from 200 to 999
     */
    public static ScriptedReply of(int statusCode, byte[] body) {
        if (statusCode < 200 || statusCode > 999) {
            throw new IllegalArgumentException("A final status is from 200 to 999: " + statusCode);
        }
        return new ScriptedReply(statusCode, Headers.of(), body.clone(), null, AT_ONCE);
    }

    /**
     * Returns a failure. A {@link ConnectException}, {@link UnknownHostException} or {@link SSLHandshakeException}
     * strikes before anything is sent, so the body is not read. Any other strikes once the request has arrived.
     */
    public static ScriptedReply fault(IOException fault) {
        return new ScriptedReply(0, Headers.of(), new byte[0], requireNonNull(fault, "fault"), AT_ONCE);
    }

    /** Returns a copy with one more header. */
    public ScriptedReply plusHeader(String name, String value) {
        return new ScriptedReply(statusCode, headers.plus(name, value), body, fault, release);
    }

    /**
     * Returns a copy that is held back until the stage completes, in whatever way. A timeout or a cancellation
     * aborts the wait, so a stage that never completes stands for a server that never answers.
     */
    public ScriptedReply heldUntil(CompletionStage<?> release) {
        return new ScriptedReply(statusCode, headers, body, fault, requireNonNull(release, "release"));
    }

    boolean connects() {
        return !(fault instanceof ConnectException
                || fault instanceof UnknownHostException
                || fault instanceof SSLHandshakeException);
    }
}
