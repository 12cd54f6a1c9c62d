/**
 * One run of a request, seen from the application. A {@code Call} has exactly one outcome, which a {@code Recipient}
 * hands over in the way of {@code send}, {@code submit} or {@code add}. The rest of the engine sees only the {@link
 * dev.volley.engine.call.Scope}, and cannot tell those three apart.
 */
@NullMarked
package dev.volley.engine.call;

import org.jspecify.annotations.NullMarked;
