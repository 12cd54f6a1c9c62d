package dev.volley.delivery.executor.internal;

import dev.volley.delivery.executor.ExecutorDelivery;
import dev.volley.spi.ResponseDelivery;
import dev.volley.spi.ResponseDeliveryProvider;
import dev.volley.spi.Settings;

/** Supplies an {@link ExecutorDelivery} with a thread of its own. */
public final class ExecutorDeliveryProvider implements ResponseDeliveryProvider {
    @Override
    public String name() {
        return "executor";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public ResponseDelivery create(Settings settings) {
        return new ExecutorDelivery();
    }
}
