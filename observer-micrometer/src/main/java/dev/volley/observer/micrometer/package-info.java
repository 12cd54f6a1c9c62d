/** Metrics and traces of a queue, through Micrometer. */
@NullMarked
package dev.volley.observer.micrometer;

import org.jspecify.annotations.NullMarked;
