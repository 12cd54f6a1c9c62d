/** Replies and their bodies: reading one into memory or a file, and choosing its parser. */
@NullMarked
package dev.volley.engine.body;

import org.jspecify.annotations.NullMarked;
