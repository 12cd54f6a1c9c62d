/**
 * The way of a request, in order:
 *
 * <ol>
 *   <li>{@code VolleyQueue} takes it, and {@code Intake} makes a {@code Job} of it.
 *   <li>{@code Pipeline} leads the job from step to step. {@code Hops} rewrites it for each URL.
 *   <li>{@code CacheDispatcher} gives it its turn at the cache, and {@code Flights} merges it with its twins.
 *   <li>{@code NetworkDispatcher} gives it a slot, in which an {@code Attempt} runs one exchange.
 *   <li>{@code Retries}, {@code Redirects} and {@code Reauthentication} may send it round again.
 *   <li>{@code Endings} parses the outcome, and hands it to the job's {@code Recipient} exactly once.
 * </ol>
 *
 * <p>No step blocks to wait for its turn: it leaves the job where it will be picked up. A blocking {@code send}
 * takes the same steps, and differs only in that its recipient runs them on the caller's thread.
 */
@NullMarked
package dev.volley.engine.queue;

import org.jspecify.annotations.NullMarked;
