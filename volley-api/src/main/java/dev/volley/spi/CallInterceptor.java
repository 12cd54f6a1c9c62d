package dev.volley.spi;

import dev.volley.NetworkResponse;
import java.util.concurrent.CompletionStage;

/**
 * Runs once around a whole call: outside the rewriters, the cache, redirects and retries. It may change the request,
 * change the response, recover from a failure or answer without the network. Thread-safe.
 *
 * <p>It is called on the thread that adds the request, so it should not block. Put slow work into the {@code
 * CompletionStage} that it returns. The builder's interceptors come first, in their order, and then those that are
 * found, highest priority first. The first is the outermost.
 *
 * <p>With a call interceptor, the rest of a {@code send} runs on the queue's threads. A listener gets no intermediate
 * response, and no stale response is served when the deadline passes, since both would bypass the interceptor.
 */
@FunctionalInterface
public interface CallInterceptor {
    /** The rest of the call. */
    @FunctionalInterface
    interface Chain {
        /**
         * Sends the request on. The stage completes with a response of any status, or fails with a {@link
         * dev.volley.VolleyError} if none arrived or the call has ended. It may be called again, for a further try.
         * That closes the streams of the responses that have arrived by then.
         */
        CompletionStage<NetworkResponse> proceed(NetworkRequest request);
    }

    /**
     * Returns the response that the request is to parse. Whatever this throws, or its stage fails with, ends the call.
     * The response to a streamed request has its body only in {@link NetworkResponse#stream}.
     */
    CompletionStage<NetworkResponse> intercept(NetworkRequest request, Chain chain);
}
