/** Decodes response bodies in Brotli. */
@NullMarked
package dev.volley.decoder.brotli;

import org.jspecify.annotations.NullMarked;
