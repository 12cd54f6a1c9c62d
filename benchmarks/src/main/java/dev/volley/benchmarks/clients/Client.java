package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A contestant's client. Every call makes a new request from the URL's text and reads the whole body. Thread-safe. */
public interface Client extends AutoCloseable {
    /** The length of a body, unless the workload states another. */
    int BODY_BYTES = 4096;

    /** Fetches on the calling thread, and throws unless the answer is a 200 with the whole body. */
    void get(String url) throws IOException, InterruptedException;

    /** Does as {@link #get}, but looks at the body piece by piece and keeps none of it. */
    default void stream(String url) throws IOException, InterruptedException {
        throw new UnsupportedOperationException("This client is not measured with streams");
    }

    /** Starts a fetch through the client's asynchronous API, and reports null or the failure once. */
    default void submit(String url, Consumer<@Nullable Throwable> done) {
        throw new UnsupportedOperationException("This client has no asynchronous API");
    }

    /** Finishes the writes that a disk cache has put off. No call may be in progress. */
    default void flush() throws IOException {}

    @Override
    default void close() throws IOException {}
}
