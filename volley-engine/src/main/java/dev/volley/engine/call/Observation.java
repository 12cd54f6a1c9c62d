package dev.volley.engine.call;

import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.engine.support.Log;
import dev.volley.engine.support.Once;
import dev.volley.internal.Syntax;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestObserver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The observers of one call. Their exceptions do not affect the call, and they are told of exactly one outcome. */
public final class Observation {
    private final List<RequestObserver> observers;
    private final Log log;
    private final AtomicBoolean ended = new AtomicBoolean();

    private Observation(List<RequestObserver> observers, Log log) {
        this.observers = observers;
        this.log = log;
    }

    /** Returns null if nobody wants to observe the request. */
    static @Nullable Observation start(List<QueueObserver> candidates, NetworkRequest request, Log log) {
        List<RequestObserver> observers = new ArrayList<>(candidates.size());
        tellEach(candidates, log, candidate -> {
            RequestObserver observer = candidate.observe(request);
            if (observer != null) {
                observers.add(observer);
            }
        });
        return observers.isEmpty() ? null : new Observation(observers, log);
    }

    public static <O> void tellEach(List<O> observers, Log log, Consumer<O> call) {
        for (O observer : observers) {
            try {
                call.accept(observer);
            } catch (Throwable t) {
                log.warn("The observer " + observer.getClass().getName() + " failed", t);
            }
        }
    }

    void onMarker(Marker marker) {
        tellEach(observers, log, observer -> observer.onMarker(marker));
    }

    /** Returns the headers that the observers want to set. */
    Headers onAttempt(NetworkRequest request) {
        List<Headers> added = new ArrayList<>();
        tellEach(observers, log, observer -> {
            Headers headers = observer.onAttempt(request);
            headers.forEach(Syntax::checkRequestHeader);
            added.add(headers);
        });
        return added.stream().reduce(Headers.of(), Headers::with);
    }

    void end(Consumer<RequestObserver> outcome) {
        if (!ended.getAndSet(true)) {
            tellEach(observers, log, outcome);
        }
    }

    /** Runs the delivery, which must not throw, once and inside the context of each observer. */
    void deliver(Runnable delivery) {
        Runnable once = new Once(delivery);
        Deque<Runnable> wrapped = new ArrayDeque<>(List.of(once));
        tellEach(observers, log, observer -> wrapped.push(observer.aroundDelivery(wrapped.getFirst())));
        try {
            wrapped.getFirst().run();
        } catch (Throwable t) {
            log.warn("An observer failed around a delivery", t);
        }
        once.run();
    }
}
