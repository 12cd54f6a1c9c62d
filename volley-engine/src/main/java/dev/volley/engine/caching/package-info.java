/**
 * HTTP caching by RFC 9111 and RFC 5861. {@link dev.volley.engine.caching.CacheRules} decides, without I/O or a
 * clock of its own; {@link dev.volley.engine.caching.ResponseCache} and {@link dev.volley.engine.caching.Fetch} act.
 */
@NullMarked
package dev.volley.engine.caching;

import org.jspecify.annotations.NullMarked;
