package dev.volley.it;

import dev.volley.Marker;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.testkit.MovableClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;

/** An origin, a clock, and the queues that a test builds, which are closed after it. */
public abstract class QueueFixture {
    protected static final String FRESH = "Cache-Control: max-age=60";

    protected final Origin origin = new Origin();
    /** It lies before the origin's Date, which therefore adds nothing to the age of a response. */
    protected final MovableClock clock = new MovableClock(Instant.parse("2020-01-01T00:00:00Z"));

    private final List<RequestQueue> queues = new ArrayList<>();

    protected Volley.Builder builder(String... settings) {
        Volley.Builder builder = Volley.builder()
                .clock(clock)
                .set("volley.cache", "memory")
                .set("volley.retry.max", "0")
                .set("volley.close.grace", "0s");
        for (int i = 0; i < settings.length; i += 2) {
            builder.set(settings[i], settings[i + 1]);
        }
        return builder;
    }

    protected RequestQueue open(Volley.Builder builder) {
        RequestQueue queue = builder.build();
        queues.add(queue);
        return queue;
    }

    protected RequestQueue queue(String... settings) {
        return open(builder(settings));
    }

    protected static Request<String> get(String url, String... headers) {
        Request<String> request = Request.get(url, String.class);
        for (String header : headers) {
            request.addHeader(header.substring(0, header.indexOf(':')), header.substring(header.indexOf(':') + 1));
        }
        return request;
    }

    protected static List<String> markers(Request<?> request) {
        return request.getMarkers().stream().map(Marker::name).toList();
    }

    protected static void awaitMarker(Request<?> request, String name) {
        Await.until(() -> markers(request).contains(name));
    }

    /** Returns a future of the moment at which the queue reports the request as finished. */
    protected static CompletableFuture<Void> finishOf(RequestQueue queue, Request<?> request) {
        CompletableFuture<Void> finished = new CompletableFuture<>();
        queue.addFinishedListener(ended -> {
            if (ended == request) {
                finished.complete(null);
            }
        });
        return finished;
    }

    protected void advance(long seconds) {
        clock.advance(Duration.ofSeconds(seconds));
    }

    @AfterEach
    void closeAll() {
        queues.forEach(RequestQueue::close);
        origin.close();
    }
}
