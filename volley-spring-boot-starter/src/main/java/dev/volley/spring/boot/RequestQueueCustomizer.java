package dev.volley.spring.boot;

import dev.volley.engine.Volley;

/**
 * A bean that changes the builder of each queue that the starter makes. Such beans run in their order, after the starter
 * has applied the settings and the application's other beans.
 */
@FunctionalInterface
public interface RequestQueueCustomizer {
    /** Changes the builder. */
    void customize(Volley.Builder builder);
}
