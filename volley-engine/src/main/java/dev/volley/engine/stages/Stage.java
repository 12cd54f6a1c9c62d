package dev.volley.engine.stages;

import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;

/**
 * One step in the way of a request. A stage does its part and calls the next one, or answers the callback itself.
 *
 * <p>No stage blocks to wait for its turn: it leaves the rest of its work where that will be picked up. The thread that
 * calls {@link #proceed} may have other requests to serve, so a stage that answers at once does so through {@link
 * Scope#resume}. A failure that an earlier stage may mend goes to the callback, and one that ends the request is thrown.
 */
interface Stage {
    void proceed(Hop hop, Scope scope, Callback callback);
}
