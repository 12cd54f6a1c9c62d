/** Threads and logging, which know nothing of HTTP. */
@NullMarked
package dev.volley.engine.support;

import org.jspecify.annotations.NullMarked;
