package dev.volley.spi;

/** The service that supplies a {@link ResponseDelivery}. */
public interface ResponseDeliveryProvider extends Provider {
    /** Returns a new delivery, which the queue closes. */
    ResponseDelivery create(Settings settings);
}
