package dev.volley.engine.call;

import dev.volley.Body;
import dev.volley.Marker;
import dev.volley.Request;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Once;
import dev.volley.spi.ResponseDelivery;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls the application through the delivery, and holds the queue's finished listeners and event listeners.
 *
 * <p>Each pending call of those listeners keeps its request in memory, so the backlog is limited. Above half of the
 * limit, events are dropped. Above the whole limit, calls of finished listeners are dropped too. Refusing new requests
 * instead would let one stuck listener stop the whole queue.
 */
public final class Listeners {
    /**
     * The estimated size of one pending listener call and the request that it refers to, without the request's body.
     */
    private static final int CALL_BYTES = 512;

    /** A larger body is likely to be a file, which takes no heap. */
    private static final int MAX_BODY_BYTES = 1 << 20;

    private static final long MIN_LIMIT = 8 << 20;
    private static final ThreadLocal<Boolean> INSIDE = new ThreadLocal<>();

    private final List<Consumer<Request<?>>> finished = new CopyOnWriteArrayList<>();
    private final List<BiConsumer<Request<?>, Marker>> events = new CopyOnWriteArrayList<>();
    private final AtomicLong backlogBytes = new AtomicLong();
    private final AtomicInteger untold = new AtomicInteger();
    private final Log dropLog = new Log();
    private final ResponseDelivery delivery;
    private final Executor relay;
    private final long limit;
    private final Log log;

    /**
     * {@code relay} is the executor that posts to the delivery. Events occur on threads that must not run the
     * application's code, which a delivery may do.
     */
    public Listeners(ResponseDelivery delivery, Executor relay, long budget, Log log) {
        this.delivery = delivery;
        this.relay = relay;
        this.log = log;
        limit = Math.max(budget, MIN_LIMIT);
    }

    public List<Consumer<Request<?>>> finished() {
        return finished;
    }

    public List<BiConsumer<Request<?>, Marker>> events() {
        return events;
    }

    /** Returns whether the current thread is in a listener, and so holds up the listeners behind it. */
    public static boolean isInside() {
        return INSIDE.get() != null;
    }

    public boolean hasUntold() {
        return untold.get() > 0;
    }

    public long backlogBytes() {
        return backlogBytes.get();
    }

    /** Returns the task in the form that {@link #post} takes. */
    static Once asListener(Runnable task) {
        return new Once(() -> {
            boolean outermost = !isInside();
            INSIDE.set(true);
            try {
                task.run();
            } finally {
                if (outermost) {
                    INSIDE.remove();
                }
            }
        });
    }

    /** Posts the task to the delivery, or runs it here if the delivery throws. Either way it runs only once. */
    void post(Once task) {
        try {
            delivery.post(task);
        } catch (Throwable t) {
            log.warn("The delivery refused a task, so a worker runs it", t);
            task.run();
        }
    }

    OfRequest of(Request<?> request, @Nullable Body body) {
        return new OfRequest(request, body == null ? 0 : Math.max(0, Math.min(body.length(), MAX_BODY_BYTES)));
    }

    /** Reports the events of one request to the queue's listeners. */
    final class OfRequest {
        private final Request<?> request;
        private final long bodyBytes;

        private OfRequest(Request<?> request, long bodyBytes) {
            this.request = request;
            this.bodyBytes = bodyBytes;
        }

        boolean wantEvents() {
            return !events.isEmpty();
        }

        void tellEvent(Marker marker, boolean last) {
            if (wantEvents()) {
                tell(events, listener -> listener.accept(request, marker), last ? bodyBytes : 0, limit / 2);
            }
        }

        void tellFinished() {
            if (!finished.isEmpty()) {
                tell(finished, listener -> listener.accept(request), bodyBytes, limit);
            }
        }
    }

    private <L> void tell(List<L> listeners, Consumer<L> call, long bodyBytes, long most) {
        long bytes = CALL_BYTES + bodyBytes;
        if (backlogBytes.addAndGet(bytes) > most) {
            backlogBytes.addAndGet(-bytes);
            dropLog.warn(
                    "A call of the queue's finished or event listeners was dropped, since the delivery is too far"
                            + " behind (volley.response.max-buffered)",
                    null);
            return;
        }
        untold.incrementAndGet();
        relay.execute(() -> post(asListener(() -> {
            backlogBytes.addAndGet(-bytes);
            for (L listener : listeners) {
                try {
                    call.accept(listener);
                } catch (Throwable t) {
                    log.warn("A listener of the queue failed", t);
                }
            }
            untold.decrementAndGet();
        })));
    }
}
