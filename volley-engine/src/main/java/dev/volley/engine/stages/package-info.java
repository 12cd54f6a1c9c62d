/** The steps of a request. Start at {@link dev.volley.engine.stages.Chain}, which lists them in order. */
@NullMarked
package dev.volley.engine.stages;

import org.jspecify.annotations.NullMarked;
