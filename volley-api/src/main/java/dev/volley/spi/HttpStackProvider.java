package dev.volley.spi;

/** The service that supplies an {@link HttpStack}. */
public interface HttpStackProvider extends Provider {
    /** Returns a new stack, which the queue closes. */
    HttpStack create(Settings settings, ConnectionOptions options);
}
