/** Runs listeners on one ordered thread, or on the application's executor. */
@NullMarked
package dev.volley.delivery.executor;

import org.jspecify.annotations.NullMarked;
