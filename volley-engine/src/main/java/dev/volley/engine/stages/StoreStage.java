package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.CacheStatus;
import dev.volley.Response;
import dev.volley.engine.body.BodyStream;
import dev.volley.engine.body.Recording;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.MemoryBudget;
import java.io.InputStream;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stores what the origin answers, and turns a 304 into the stored response that it confirms. */
final class StoreStage implements Stage {
    private final MemoryBudget memory;
    private final long maxBodyBytes;
    private final Stage next;

    StoreStage(MemoryBudget memory, long maxBodyBytes, Stage next) {
        this.maxBodyBytes = maxBodyBytes;
        this.memory = memory;
        this.next = next;
    }

    @Override
    public void proceed(Hop hop, Scope scope, Callback callback) {
        Fetch fetch = hop.fetch();
        if (fetch == null) {
            next.proceed(hop, scope, callback);
            return;
        }
        scope.onClose(fetch.begin());
        send(hop, fetch, scope, callback);
    }

    private void send(Hop hop, Fetch fetch, Scope scope, Callback callback) {
        // The stale body waits in memory only if there is room. Otherwise a 304 has it read again.
        MemoryBudget.Lease stale =
                fetch.staleBytes() == 0 ? null : memory.tryHold(hop.origin(), fetch.staleBytes(), scope);
        if (stale == null) {
            fetch.dropBody();
        }
        next.proceed(
                hop,
                scope,
                Callback.of(reply -> received(hop, fetch, reply, stale, scope, callback), callback::onFailure));
    }

    private void received(
            Hop hop, Fetch fetch, Reply reply, MemoryBudget.@Nullable Lease stale, Scope scope, Callback callback) {
        BodyStream stream = reply.stream();
        if (stream != null) {
            fetch.dropBody();
            if (stale != null) {
                stale.close();
            }
            callback.onReply(yieldsToStale(reply, fetch) ? reply : recorded(hop, fetch, reply, stream, scope));
            return;
        } else if (!fetch.needsDroppedBody(reply)) {
            complete(hop, fetch, reply, stale, scope, callback);
            return;
        }
        Consumer<MemoryBudget.Lease> reload = lease -> {
            fetch.reloadBody();
            complete(hop, fetch, reply, lease, scope, callback);
        };
        MemoryBudget.Lease lease = memory.forReload(hop.origin(), fetch.staleBytes(), scope, reload);
        if (lease != null) {
            reload.accept(lease);
        }
    }

    private void complete(
            Hop hop, Fetch fetch, Reply reply, MemoryBudget.@Nullable Lease stale, Scope scope, Callback callback) {
        Reply answer = yieldsToStale(reply, fetch) ? reply : fetch.complete(reply);
        fetch.dropBody();
        boolean revalidated = answer != null && answer.source() == Response.Source.REVALIDATED;
        if (stale != null && revalidated) {
            stale.complete();
            answer = requireNonNull(answer).releasedBy(stale::close);
        } else if (stale != null) {
            stale.close();
        }
        if (answer == null) {
            send(hop, fetch, scope, callback);
            return;
        } else if (revalidated) {
            scope.trace().mark("not-modified");
        } else if (fetch.wasKept()) {
            scope.trace().mark("network-cache-written");
        }
        callback.onReply(answer);
    }

    /** Returns whether the reply is a server error that must not replace an entry which stale-if-error can serve. */
    private static boolean yieldsToStale(Reply reply, Fetch fetch) {
        return reply.isOriginFailure() && fetch.mayServeOnError();
    }

    /** Returns the reply with a stream that stores the body once it has been read whole, if there is room for it. */
    private Reply recorded(Hop hop, Fetch fetch, Reply head, BodyStream stream, Scope scope) {
        boolean storable = fetch.wouldKeep(head);
        if (!storable || stream.length() > maxBodyBytes) {
            if (storable) {
                fetch.explain(CacheStatus.Detail.TOO_LARGE);
            }
            fetch.completeWithoutBody(head);
            return head;
        }
        fetch.explain(CacheStatus.Detail.STREAMED);
        MemoryBudget.Lease lease = memory.forArrival(hop.origin(), scope);
        InputStream recording = new Recording(
                stream.in(),
                stream.length(),
                bytes -> bytes - Recording.CHUNK_BYTES < maxBodyBytes && lease.tryResize(bytes),
                body -> {
                    if (body == null) {
                        fetch.completeWithoutBody(head);
                    } else {
                        fetch.complete(head.withBody(body));
                        fetch.dropResponse();
                    }
                    lease.close();
                });
        return head.withStream(new BodyStream(recording, stream.length(), stream.closer(), stream.heldUp()));
    }
}
