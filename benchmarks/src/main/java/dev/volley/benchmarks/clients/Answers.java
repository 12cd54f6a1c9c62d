package dev.volley.benchmarks.clients;

import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one check that every contestant's answers pass. */
final class Answers {
    private static final int BODY_BYTES = Integer.getInteger("benchmarks.body", Client.BODY_BYTES);
    private static final ThreadLocal<byte[]> BUFFER = ThreadLocal.withInitial(() -> new byte[64 << 10]);

    private Answers() {}

    static void require(int status, byte @Nullable [] body) {
        require(status, body == null ? 0 : body.length);
    }

    /** Reads the body to its end, and closes it. */
    static void drain(int status, InputStream body) throws IOException {
        byte[] buffer = BUFFER.get();
        long length = 0;
        try (body) {
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                length += count;
            }
        }
        require(status, length);
    }

    static void require(int status, long length) {
        RuntimeException fault = fault(status, length);
        if (fault != null) {
            throw fault;
        }
    }

    static @Nullable RuntimeException fault(int status, byte @Nullable [] body) {
        return fault(status, body == null ? 0 : body.length);
    }

    static @Nullable RuntimeException fault(int status, long length) {
        return status == 200 && length == BODY_BYTES
                ? null
                : new IllegalStateException("Got status " + status + " with " + length + " bytes");
    }

    /** Waits for a fetch of a client that has only an asynchronous API. */
    static void await(Consumer<Consumer<@Nullable Throwable>> fetch) throws IOException, InterruptedException {
        CompletableFuture<Optional<Throwable>> outcome = new CompletableFuture<>();
        fetch.accept(failure -> outcome.complete(Optional.ofNullable(failure)));
        try {
            if (outcome.get().isPresent()) {
                throw new IOException(outcome.get().get());
            }
        } catch (ExecutionException e) {
            throw new IOException(e);
        }
    }
}
