package dev.volley.benchmarks.clients;

import static java.util.Objects.requireNonNull;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** This project with its default settings, but for the cache, its folder and thousands of connections. */
public final class VolleyClient implements Client {
    private final Volley.Builder builder = Volley.builder();
    private volatile @Nullable RequestQueue queue;

    /** Starts a queue on the stack that the class path offers. */
    public VolleyClient(Setup setup) {
        builder.set("volley.cache", setup.storage().name().toLowerCase(Locale.ROOT));
        if (setup.storage() == Storage.DISK) {
            builder.set("volley.cache.disk.dir", setup.folder().toString());
        }
        if (setup.large()) {
            builder.set(
                    setup.storage() == Storage.DISK ? "volley.cache.disk.max-size" : "volley.cache.memory.max-size",
                    Long.toString(Setup.CACHE_BYTES));
        }
        if (setup.connections() > Setup.CONNECTIONS) {
            builder.set("volley.network.threads", Integer.toString(2 * setup.connections()));
            builder.set("volley.network.per-host", Integer.toString(setup.connections()));
        }
        queue = builder.build();
    }

    /** Returns the queue in use, which {@link #flush} replaces. */
    public RequestQueue queue() {
        RequestQueue open = queue;
        return open != null ? open : reopen();
    }

    private synchronized RequestQueue reopen() {
        if (queue == null) {
            queue = builder.build();
        }
        return queue;
    }

    @Override
    public void get(String url) {
        Response<byte[]> response = queue().send(Request.get(url, byte[].class));
        Answers.require(response.statusCode(), response.result());
    }

    @Override
    public void stream(String url) throws IOException {
        Response<InputStream> response = queue().send(Request.stream(Method.GET, url));
        Answers.drain(response.statusCode(), requireNonNull(response.result()));
    }

    @Override
    public void submit(String url, Consumer<@Nullable Throwable> done) {
        var unused = queue().submit(Request.get(url, byte[].class))
                .whenComplete((response, failure) -> done.accept(
                        failure != null ? failure : Answers.fault(response.statusCode(), response.result())));
    }

    /** Closing is how a queue flushes. What the next queue then finds has really reached the files. */
    @Override
    public void flush() {
        close();
    }

    @Override
    public void close() {
        RequestQueue open = queue;
        queue = null;
        if (open != null) {
            open.close();
        }
    }
}
