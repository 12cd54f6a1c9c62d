package dev.volley.engine.call;

import dev.volley.internal.access.RequestSpec;

/** What a call does to get its reply. */
@FunctionalInterface
public interface Work {
    void start(RequestSpec spec, Scope scope, Callback callback);
}
