/** Requests, responses, errors and the queue that runs them. Start at {@link dev.volley.RequestQueue}. */
@NullMarked
package dev.volley;

import org.jspecify.annotations.NullMarked;
