/** The delivery named {@code executor}. */
module dev.volley.delivery.executor {
    requires static org.jspecify;
    requires transitive dev.volley.api;

    exports dev.volley.delivery.executor;

    provides dev.volley.spi.ResponseDeliveryProvider with
            dev.volley.delivery.executor.internal.ExecutorDeliveryProvider;
}
