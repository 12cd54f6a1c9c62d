package dev.volley.engine.queue;

import dev.volley.Marker;
import dev.volley.Request;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Workers;
import dev.volley.spi.ResponseDelivery;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Calls the application through the delivery, and keeps the queue's finished and event listeners. */
final class Listeners {
    private static final ThreadLocal<Boolean> INSIDE = new ThreadLocal<>();

    final List<Consumer<Request<?>>> finished = new CopyOnWriteArrayList<>();
    final List<BiConsumer<Request<?>, Marker>> events = new CopyOnWriteArrayList<>();
    private final ResponseDelivery delivery;
    private final Log log;
    /** Steps happen on the cache thread and in network slots, where a delivery must not be called. */
    private final Workers relay;

    private final AtomicInteger untold = new AtomicInteger();

    Listeners(ResponseDelivery delivery, Log log) {
        this.delivery = delivery;
        this.log = log;
        relay = new Workers("events", 1, log);
    }

    /** Returns whether the current thread is in a listener, and so holds up the listeners behind it. */
    static boolean isInside() {
        return INSIDE.get() != null;
    }

    /** Has the task run once, whatever the delivery does. */
    void post(Runnable task) {
        AtomicBoolean started = new AtomicBoolean();
        Runnable once = () -> {
            if (!started.getAndSet(true)) {
                runInside(task);
            }
        };
        try {
            delivery.post(once);
        } catch (Throwable t) {
            log.warn("The delivery refused a task, so a worker runs it", t);
            once.run();
        }
    }

    private static void runInside(Runnable task) {
        boolean outermost = !isInside();
        INSIDE.set(true);
        try {
            task.run();
        } finally {
            if (outermost) {
                INSIDE.remove();
            }
        }
    }

    boolean wantEvents() {
        return !events.isEmpty();
    }

    void tellEvent(Job job, Marker marker) {
        Request<?> request = job.recipient.request;
        if (wantEvents() && !job.isBackground()) {
            tell(events, listener -> listener.accept(request, marker));
        }
    }

    void tellFinished(Job job) {
        Request<?> request = job.recipient.request;
        if (!finished.isEmpty() && !job.isBackground()) {
            tell(finished, listener -> listener.accept(request));
        }
    }

    boolean hasUntold() {
        return untold.get() > 0;
    }

    void close() {
        relay.close();
    }

    private <L> void tell(List<L> listeners, Consumer<L> call) {
        untold.incrementAndGet();
        relay.execute(() -> post(() -> {
            for (L listener : listeners) {
                try {
                    call.accept(listener);
                } catch (Throwable t) {
                    log.warn("A listener of the queue failed", t);
                }
            }
            untold.decrementAndGet();
        }));
    }
}
