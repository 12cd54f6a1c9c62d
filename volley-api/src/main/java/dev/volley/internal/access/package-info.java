/** The engine's way to the protected and package-private side of {@code dev.volley}. It is not API. */
@NullMarked
package dev.volley.internal.access;

import org.jspecify.annotations.NullMarked;
