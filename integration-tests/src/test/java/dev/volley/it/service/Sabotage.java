package dev.volley.it.service;

import dev.volley.Headers;
import dev.volley.Marker;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.spi.Cache;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestObserver;
import dev.volley.spi.ResponseDelivery;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Plugins that throw on one call in so many, which must change no outcome. */
final class Sabotage {
    /** What the soak throws on purpose. */
    static final class Planted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Planted() {
            super("planted", null, false, false);
        }
    }

    private final AtomicLong calls = new AtomicLong();
    private final int period;

    Sabotage(int period) {
        this.period = period;
    }

    void strike() {
        if (calls.incrementAndGet() % period == 0) {
            throw new Planted();
        }
    }

    Cache around(Cache cache) {
        Set<String> failing = Set.of("get", "put", "update", "removeResource");
        return (Cache) Proxy.newProxyInstance(
                Cache.class.getClassLoader(), new Class<?>[] {Cache.class}, (proxy, method, arguments) -> {
                    if (failing.contains(method.getName())) {
                        strike();
                    }
                    try {
                        return method.invoke(cache, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }

    ResponseDelivery delivery(Executor executor) {
        return task -> {
            strike();
            executor.execute(task);
        };
    }

    /** {@code opened} is given 1 for each request that is observed, and -1 for each outcome. */
    QueueObserver observer(LongConsumer opened) {
        return request -> {
            opened.accept(1);
            return new RequestObserver() {
                @Override
                public void onMarker(Marker marker) {
                    strike();
                }

                @Override
                public Headers onAttempt(NetworkRequest attempt) {
                    strike();
                    return Headers.of();
                }

                @Override
                public void onResponse(int statusCode, Response.Source source) {
                    onCancel();
                }

                @Override
                public void onError(VolleyError error) {
                    onCancel();
                }

                @Override
                public void onCancel() {
                    opened.accept(-1);
                    strike();
                }

                @Override
                public Runnable aroundDelivery(Runnable delivery) {
                    return () -> {
                        strike();
                        delivery.run();
                        strike();
                    };
                }
            };
        };
    }
}
