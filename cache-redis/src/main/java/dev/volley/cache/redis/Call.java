package dev.volley.cache.redis;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.netty.util.Timeout;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A command that has been sent, unless its shard is down, and whose outcome is reported to that shard's breaker. One
 * thread uses it.
 *
 * <p>The timeout measures the server's silence. All callers share a connection, so in a burst a reply waits behind
 * others. While those keep arriving, a caller waits for up to {@value #STRETCH} timeouts.
 */
final class Call<T> {
    private static final int STRETCH = 4;

    /** The extra time for a command that moves many bytes. No request waits for such a command. */
    private static final long BULK_NANOS = SECONDS.toNanos(5);

    private static final long RETRY_PAUSE_NANOS = MILLISECONDS.toNanos(5);
    private static final String SILENT = "it does not answer in time";

    private record Attempt<T>(Connection via, Shard shard, CompletableFuture<T> reply) {}

    private final Servers servers;
    private final Function<Connection, @Nullable String> route;
    private final BiFunction<Connection, String, CompletionStage<T>> command;
    private final @Nullable Attempt<T> first;

    Call(
            Servers servers,
            Function<Connection, @Nullable String> route,
            BiFunction<Connection, String, CompletionStage<T>> command) {
        this.servers = servers;
        this.route = route;
        this.command = command;
        first = attempt();
    }

    private @Nullable Attempt<T> attempt() {
        Connection via = servers.connection();
        String primary = via == null ? null : route.apply(via);
        if (via == null || primary == null) {
            return null;
        }
        Shard shard = servers.shard(primary);
        if (shard.isDown()) {
            return null;
        }
        try {
            return new Attempt<>(via, shard, command.apply(via, primary).toCompletableFuture());
        } catch (RuntimeException e) {
            return new Attempt<>(via, shard, CompletableFuture.failedFuture(e));
        }
    }

    /** Returns the reply, which is null for a value that does not exist. */
    T await() throws IOException {
        return await(servers.timeoutNanos);
    }

    /** As {@link #await()}, for a command that moves many bytes. */
    T awaitBulk() throws IOException {
        return await(servers.timeoutNanos + BULK_NANOS);
    }

    /**
     * Waits for the reply, and sends the command again while Lettuce reconnects. Servers close idle connections, and
     * that must not count as an outage.
     */
    private T await(long silenceNanos) throws IOException {
        long start = System.nanoTime();
        long retryNanos = Math.min(servers.timeoutNanos, Shard.GRACE_NANOS);
        for (Attempt<T> attempt = first; attempt != null; attempt = attempt()) {
            try {
                T reply = replyTo(attempt, silenceNanos);
                attempt.shard().answered();
                return reply;
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("the wait for it was interrupted");
            } catch (TimeoutException e) {
                // The application's own client may be keeping the command for when it has reconnected.
                attempt.reply().cancel(false);
                throw report(attempt, e);
            } catch (ExecutionException | CancellationException e) {
                IOException failure = report(attempt, e);
                if (failure instanceof ErrorReply
                        || Math.max(attempt.shard().failingNanos(), System.nanoTime() - start) > retryNanos) {
                    throw failure;
                }
                LockSupport.parkNanos(RETRY_PAUSE_NANOS);
            }
        }
        throw unavailable();
    }

    private T replyTo(Attempt<T> attempt, long silenceNanos)
            throws InterruptedException, ExecutionException, TimeoutException {
        long start = System.nanoTime();
        for (long wait = attempt.shard().isDown() ? 0 : silenceNanos; ; ) {
            try {
                return attempt.reply().get(wait, NANOSECONDS);
            } catch (TimeoutException e) {
                long now = System.nanoTime();
                wait = Math.min(
                        silenceNanos - (now - attempt.shard().answeredNanos()), STRETCH * silenceNanos - (now - start));
                if (wait <= 0) {
                    throw e;
                }
            }
        }
    }

    /** Returns the reply without holding a thread. The future ends within the time for a bulk command. */
    CompletableFuture<T> async() {
        Attempt<T> attempt = first;
        if (attempt == null) {
            return CompletableFuture.failedFuture(unavailable());
        }
        CompletableFuture<T> reply = attempt.reply();
        Timeout limit = attempt.via()
                .lettuce()
                .getResources()
                .timer()
                .newTimeout(
                        due -> reply.completeExceptionally(new TimeoutException()),
                        servers.timeoutNanos + BULK_NANOS,
                        NANOSECONDS);
        return reply.whenComplete((value, failure) -> {
            limit.cancel();
            if (failure == null) {
                attempt.shard().answered();
            } else {
                var unused = report(attempt, failure);
            }
        });
    }

    private IOException report(Attempt<T> attempt, Throwable cause) {
        boolean silent = cause instanceof TimeoutException;
        IOException failure = silent ? new IOException(SILENT) : ErrorReply.orFailure(cause);
        if (failure instanceof ErrorReply errorReply) {
            attempt.shard().answered();
            servers.refused(errorReply);
        } else if (attempt.via().equals(servers.connection())) {
            boolean known = attempt.shard().failure() != null;
            attempt.shard().failed(String.valueOf(failure.getMessage()), !silent);
            if (!known) {
                servers.alert();
            }
        }
        return failure;
    }

    private static IOException unavailable() {
        return new IOException("it is unavailable");
    }
}
