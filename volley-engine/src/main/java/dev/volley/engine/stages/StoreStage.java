package dev.volley.engine.stages;

import static java.util.Objects.requireNonNull;

import dev.volley.Response;
import dev.volley.engine.body.Reply;
import dev.volley.engine.caching.Fetch;
import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;
import dev.volley.engine.origin.MemoryBudget;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Stores what the origin answers, and turns a 304 into the stored response that it confirms. */
final class StoreStage implements Stage {
    private final MemoryBudget memory;
    private final Stage next;

    StoreStage(MemoryBudget memory, Stage next) {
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
        if (!fetch.needsDroppedBody(reply)) {
            complete(hop, fetch, reply, stale, scope, callback);
            return;
        }
        Consumer<MemoryBudget.Lease> reload = lease -> {
            fetch.reloadBody();
            complete(hop, fetch, reply, lease, scope, callback);
        };
        MemoryBudget.Lease lease = memory.forCopy(hop.origin(), fetch.staleBytes(), scope, reload);
        if (lease != null) {
            reload.accept(lease);
        }
    }

    private void complete(
            Hop hop, Fetch fetch, Reply reply, MemoryBudget.@Nullable Lease stale, Scope scope, Callback callback) {
        // The error must not take the place of an entry that can still serve.
        Reply answer = reply.isOriginFailure() && fetch.mayServeOnError() ? reply : fetch.complete(reply);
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
}
