package dev.volley.engine.stages;

import dev.volley.engine.call.Callback;
import dev.volley.engine.call.Scope;

/**
 * One step in the way of a request. A stage does its part and calls the next one, or answers the callback itself.
 *
 * <p>A stage never blocks while it waits for its turn. It puts the rest of its work in a queue or on the timer, and
 * returns. The thread that calls {@link #proceed} may have other requests to serve, so a stage that answers at once
 * does so through {@link Scope#resume}.
 *
 * <p>A failure that an earlier stage could recover from, such as by a retry, goes to the callback. A failure that must
 * end the request is thrown.
 */
interface Stage {
    void proceed(Hop hop, Scope scope, Callback callback);
}
