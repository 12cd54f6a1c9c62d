package dev.volley.spring.boot.internal;

import dev.volley.RequestQueue;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The starter's queues. The main one connects as Boot's general settings say. Clients with an SSL bundle or an
 * address filter of their own need other connections, so each such combination gets a further queue.
 */
final class Queues implements AutoCloseable {
    private final QueueRecipe recipe;
    private final @Nullable Duration timeout;
    private final RequestQueue main;
    private final Map<ConnectionSecurity, RequestQueue> bySecurity = new HashMap<>();
    private boolean closed;

    Queues(QueueRecipe recipe, ClientSettings general) {
        this.recipe = recipe;
        // As the queue's timeout, Boot's general one leaves room for volley.origin.NAME.timeout.
        Duration read = general.readTimeout();
        timeout = read == null || read.toMillis() < 1 || recipe.statesTimeout() ? null : read;
        main = recipe.build(general.security(), timeout, true);
        bySecurity.put(general.security(), main);
    }

    RequestQueue main() {
        return main;
    }

    /** Returns whether the queues apply this timeout by themselves. */
    boolean haveTimeout(Duration wanted) {
        return wanted.equals(timeout);
    }

    /** It builds without the lock, since that asks the context for beans. */
    RequestQueue with(ConnectionSecurity security) {
        synchronized (this) {
            RequestQueue known = closed ? main : bySecurity.get(security);
            if (known != null) {
                return known;
            }
        }
        RequestQueue built = recipe.build(security, timeout, false);
        RequestQueue earlier;
        synchronized (this) {
            earlier = closed ? main : bySecurity.putIfAbsent(security, built);
        }
        if (earlier == null) {
            return built;
        }
        built.close();
        return earlier;
    }

    @Override
    public void close() {
        List<RequestQueue> open;
        synchronized (this) {
            closed = true;
            open = List.copyOf(bySecurity.values());
        }
        open.forEach(RequestQueue::close);
    }
}
