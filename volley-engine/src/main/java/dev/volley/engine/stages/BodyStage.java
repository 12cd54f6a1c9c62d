package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Method;
import dev.volley.ProgressListener;
import dev.volley.engine.body.BodyReader;
import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Download;
import dev.volley.engine.body.ExclusiveStream;
import dev.volley.engine.body.Failures;
import dev.volley.engine.body.Progress;
import dev.volley.engine.body.Reply;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Failure;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.MemoryBudget;
import dev.volley.engine.support.Log;
import dev.volley.internal.access.RequestFlags;
import dev.volley.internal.access.RequestSpec;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * Reads a body as it arrives, into memory or a download's destination, and then closes it to free its slot. The body of
 * a streamed request is handed on unread.
 */
final class BodyStage implements Stage {
    private static final long SHORT_ERROR_BYTES = 16 << 10;

    private final BodyReader reader;
    private final MemoryBudget memory;
    private final Executor afterExchange;
    private final Log log;
    private final Stage next;

    BodyStage(BodyReader reader, MemoryBudget memory, Executor afterExchange, Log log, Stage next) {
        this.reader = reader;
        this.memory = memory;
        this.afterExchange = afterExchange;
        this.log = log;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        Callback afterwards = Callback.of(
                reply -> scope.execute(() -> callback.onReply(reply), afterExchange),
                failure -> scope.execute(() -> callback.onFailure(failure), afterExchange));
        next.proceed(hop, scope, Callback.of(head -> read(hop, head, scope, afterwards), afterwards::onFailure));
    }

    private void read(Hop hop, Reply head, Scope scope, Callback callback) {
        RequestSpec spec = hop.spec();
        if (isStreamed(spec.flags(), head)) {
            callback.onReply(handOn(head, head.isSuccess() ? spec.downloadListener() : null, scope));
            return;
        }
        Object destination =
                head.isSuccess() && !hop.request().method().equals(Method.HEAD) ? spec.destination() : null;
        Download download = destination == null ? null : new Download(scope::isOpen, scope.owner()::commit);
        MemoryBudget.Lease lease = memory.forArrival(hop.origin(), scope);
        byte[] body = Reply.NO_BODY;
        try (BodyStream stream = requireNonNull(head.stream())) {
            InputStream in = head.isSuccess()
                    ? Progress.of(stream.in(), stream.length(), spec.downloadListener(), scope.trace()::hasEnded, log)
                    : stream.in();
            if (download != null && destination != null) {
                // The scope closes before the application learns the outcome, so it never finds the temporary file.
                scope.onClose(download::discard);
                download.save(in, destination);
            } else {
                body = reader.read(in, stream.length(), bytes -> lease.resize(bytes, stream.heldUp()));
            }
        } catch (IOException | RuntimeException e) {
            lease.close();
            boolean consumed = download != null && download.isIrreversible();
            callback.onFailure(new Failure(
                    Failures.ofExchange(e),
                    consumed ? Failure.Reach.CONSUMED : Failure.Reach.SENT,
                    head.withBody(Reply.NO_BODY)));
            return;
        }
        lease.complete();
        scope.trace().mark("network-http-complete");
        callback.onReply(head.withBody(body).releasedBy(lease::close));
    }

    /**
     * Returns whether the body is left for the caller to read. Some responses other than a 2xx are read first, because
     * an earlier stage may answer them with another request. That keeps the connection of a short one, and frees the
     * slot of a challenge before the authenticator needs it.
     */
    private static boolean isStreamed(RequestFlags flags, Reply head) {
        long length = requireNonNull(head.stream()).length();
        int status = head.status();
        if (!flags.streams() || length == 0) {
            return false;
        } else if (head.isSuccess()) {
            return true;
        }
        return flags.accepts(status)
                && (length < 0 || length > SHORT_ERROR_BYTES)
                && status != 401
                && status != 403
                && !(flags.followRedirects() && Redirects.isRedirect(status));
    }

    private Reply handOn(Reply head, @Nullable ProgressListener listener, Scope scope) {
        BodyStream body = requireNonNull(head.stream());
        ExclusiveStream exclusive = new ExclusiveStream(body);
        scope.onClose(exclusive::close);
        scope.trace().mark("network-http-complete");
        InputStream in = Progress.of(exclusive, body.length(), listener, () -> !scope.isOpen(), log);
        return head.withStream(new BodyStream(in, body.length(), exclusive::close, body.heldUp()));
    }
}
