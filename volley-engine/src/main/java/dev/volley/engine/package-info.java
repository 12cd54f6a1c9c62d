/** Builds a {@link dev.volley.RequestQueue} from the plugins that are found. Start at {@link dev.volley.engine.Volley}. */
@NullMarked
package dev.volley.engine;

import org.jspecify.annotations.NullMarked;
