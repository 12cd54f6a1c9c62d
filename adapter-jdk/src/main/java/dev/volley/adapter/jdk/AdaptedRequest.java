package dev.volley.adapter.jdk;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An {@link HttpRequest} as the queue's request, with the state of its upload. */
final class AdaptedRequest {
    /** The JDK's publishers of bytes that are in memory already. */
    private static final Set<Class<?>> IN_MEMORY = Set.copyOf(List.of(
            BodyPublishers.ofString("").getClass(),
            BodyPublishers.ofByteArray(new byte[0]).getClass()));

    private final HttpRequest source;
    private final Request<InputStream> request;
    private final boolean mayStall;
    private volatile @Nullable PublishedBody upload;
    private volatile boolean cancelled;

    AdaptedRequest(HttpRequest source, boolean followRedirects) {
        this.source = source;
        request = Request.stream(Method.of(source.method()), withoutUserInfo(source.uri()))
                .setAcceptedStatus(status -> true)
                .setFollowRedirects(followRedirects)
                .setDecompress(false)
                .setUseDefaultLimits(false);
        source.headers().map().forEach((name, values) -> {
            if (!Headers.isWrittenByStack(name)) {
                values.forEach(value -> request.addHeader(name, value));
            }
        });
        BodyPublisher publisher = source.bodyPublisher().orElse(null);
        long length = publisher == null ? 0 : Math.max(-1, publisher.contentLength());
        mayStall = publisher != null && length != 0 && !IN_MEMORY.contains(publisher.getClass());
        if (publisher != null && length != 0) {
            request.forceBody(Body.stream(() -> open(publisher), length, "application/octet-stream")
                    .withoutContentType());
        }
        if (mayStall) {
            // A hedge, or the cache key of a QUERY, would subscribe a second time, which not every publisher allows.
            request.setHedged(false).setShouldCache(false);
        }
    }

    /** The queue would send a user and password as Basic credentials, which the JDK's client never does. */
    private static String withoutUserInfo(URI uri) {
        String userInfo = uri.getRawUserInfo();
        String text = uri.toString();
        return userInfo == null ? text : uri.getScheme() + "://" + text.substring(text.indexOf('@') + 1);
    }

    private InputStream open(BodyPublisher publisher) {
        PublishedBody body = new PublishedBody(publisher);
        upload = body;
        if (cancelled) {
            body.close();
        }
        return body;
    }

    HttpRequest source() {
        return source;
    }

    Request<InputStream> request() {
        return request;
    }

    /** Returns whether the body comes from code that may block the thread which reads it. */
    boolean mayStall() {
        return mayStall;
    }

    /** Returns what the publisher failed with in the latest attempt, if it did. */
    @Nullable
    Throwable publisherFault() {
        PublishedBody body = upload;
        return body == null ? null : body.fault();
    }

    /** Aborts the exchange, and wakes a stack that waits for the publisher. */
    void cancel() {
        cancelled = true;
        request.cancel();
        PublishedBody body = upload;
        if (body != null) {
            body.close();
        }
    }
}
