/** The observer named {@code micrometer}, which turns a queue's events into meters and spans. */
module dev.volley.observer.micrometer {
    requires static org.jspecify;
    requires context.propagation;
    requires micrometer.commons;
    requires transitive dev.volley.api;
    requires transitive micrometer.core;
    requires transitive micrometer.observation;
    // Micrometer logs through it when SLF4J is absent, and an automatic module cannot say so.
    requires java.logging;

    exports dev.volley.observer.micrometer;

    provides dev.volley.spi.QueueObserverProvider with
            dev.volley.observer.micrometer.internal.MicrometerObserverProvider;
}
