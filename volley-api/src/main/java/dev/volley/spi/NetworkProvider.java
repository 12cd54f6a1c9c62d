package dev.volley.spi;

/** The service that supplies a {@link Network}. */
public interface NetworkProvider extends Provider {
    /** Returns a new network over the stack. The queue closes both. */
    Network create(Settings settings, HttpStack stack);
}
