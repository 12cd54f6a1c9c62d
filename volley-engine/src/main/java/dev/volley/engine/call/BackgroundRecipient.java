package dev.volley.engine.call;

import dev.volley.Request;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.engine.support.Log;

/** The recipient of a refresh in the background, which only fills the cache. */
record BackgroundRecipient(Request<Void> request, Runner runner) implements Recipient<Void> {
    @Override
    public boolean isVisible() {
        return false;
    }

    @Override
    public boolean isAwaited(boolean awaitListeners) {
        return true;
    }

    @Override
    public void onResponse(Response<Void> response) {}

    @Override
    public void onError(VolleyError error) {
        Log.debug("A refresh in the background ended: " + error.getMessage());
    }

    @Override
    public void onCancel() {}
}
