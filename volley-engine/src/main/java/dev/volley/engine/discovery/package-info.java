/** Finds the providers, and chooses among them. */
@NullMarked
package dev.volley.engine.discovery;

import org.jspecify.annotations.NullMarked;
