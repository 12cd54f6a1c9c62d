/** The engine's way to the non-public side of the API. It may change in any release. */
@NullMarked
package dev.volley.internal;

import org.jspecify.annotations.NullMarked;
