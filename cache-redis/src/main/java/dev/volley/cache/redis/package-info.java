/** A cache that a fleet shares through Redis. {@code Layout} describes what it stores. */
@NullMarked
package dev.volley.cache.redis;

import org.jspecify.annotations.NullMarked;
