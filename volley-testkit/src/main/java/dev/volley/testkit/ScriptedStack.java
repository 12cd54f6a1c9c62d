package dev.volley.testkit;

import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A stack that answers from a script and records what it was sent, so that an application tests its code with no
 * socket. Give it to the queue's builder: caching, retries, redirects and parsing all run as they do in earnest.
 *
 * <pre>{@code
 * ScriptedStack stack = new ScriptedStack()
 *     .on(Method.GET, "https://shop.example/cart", ScriptedReply.of(503, ""), ScriptedReply.of(200, "[]"));
 * }</pre>
 *
 * <p>A request that the script does not cover is recorded, and fails with an {@link IllegalStateException} that
 * lists the script. Thread-safe. Closing changes nothing, so one stack can serve several queues.
 */
public final class ScriptedStack implements HttpStack {
    private record Route(Method method, String encodedUrl) {
        @Override
        public String toString() {
            return method + " " + Url.parse(encodedUrl);
        }
    }

    private final Map<Route, Deque<ScriptedReply>> routes = new LinkedHashMap<>();
    private final Deque<ScriptedReply> sequence = new ArrayDeque<>();
    private final List<ReceivedRequest> received = new ArrayList<>();

    /** Starts with an empty script. */
    public ScriptedStack() {}

    /**
     * Gives the replies in turn to requests with this method and URL, query included, and repeats the last. They
     * replace any that were scripted for it.
     *
     * @throws IllegalArgumentException if {@link Url#parse} refuses the URL
     */
    public synchronized ScriptedStack on(Method method, String url, ScriptedReply first, ScriptedReply... later) {
        Deque<ScriptedReply> replies = new ArrayDeque<>(List.of(later));
        replies.addFirst(first);
        routes.put(
                new Route(
                        Objects.requireNonNull(method, "method"), Url.parse(url).encoded()),
                replies);
        return this;
    }

    /** Gives each reply once, in order, to the next requests that {@link #on} does not cover. */
    public synchronized ScriptedStack enqueue(ScriptedReply... replies) {
        sequence.addAll(List.of(replies));
        return this;
    }

    /** Returns the attempts so far in order of arrival, with those that are held or have failed. */
    public synchronized List<ReceivedRequest> received() {
        return List.copyOf(received);
    }

    /**
     * Waits until at least {@code count} attempts have arrived in all, and returns what {@link #received} does.
     *
     * @throws AssertionError if they do not arrive in time
     */
    public synchronized List<ReceivedRequest> awaitReceived(int count, Duration limit) throws InterruptedException {
        long start = System.nanoTime();
        while (received.size() < count) {
            long left = Math.max(0, TimeUnit.NANOSECONDS.convert(limit)) - (System.nanoTime() - start);
            if (left <= 0) {
                throw new AssertionError("Expected " + count + " requests in " + limit + ", but received " + received);
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        return received();
    }

    @Override
    public Exchange newExchange(NetworkRequest request) {
        return new ScriptedExchange(this, request);
    }

    synchronized @Nullable ScriptedReply takeReply(NetworkRequest request) {
        Deque<ScriptedReply> replies =
                routes.get(new Route(request.method(), request.url().encoded()));
        if (replies == null) {
            return sequence.poll();
        }
        return replies.size() > 1 ? replies.poll() : replies.peek();
    }

    synchronized IllegalStateException unscripted(NetworkRequest request) {
        return new IllegalStateException("No reply is scripted for " + request
                + (request.url().encoded().contains("?") ? " with these query values" : "")
                + ", and none is enqueued. Scripted: " + routes.keySet());
    }

    synchronized void record(ReceivedRequest request) {
        received.add(request);
        notifyAll();
    }
}
