/** Helpers that the API and the engine share. They may change in any release. */
@NullMarked
package dev.volley.internal;

import org.jspecify.annotations.NullMarked;
