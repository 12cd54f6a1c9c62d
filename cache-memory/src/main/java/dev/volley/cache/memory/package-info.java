/** A cache on the heap, bounded by bytes. */
@NullMarked
package dev.volley.cache.memory;

import org.jspecify.annotations.NullMarked;
