/** Decodes response bodies in Zstandard. */
@NullMarked
package dev.volley.decoder.zstd;

import org.jspecify.annotations.NullMarked;
