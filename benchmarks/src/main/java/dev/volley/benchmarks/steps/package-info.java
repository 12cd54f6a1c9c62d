/** JMH benchmarks of the inner steps of a request. */
@NullMarked
package dev.volley.benchmarks.steps;

import org.jspecify.annotations.NullMarked;
