/** The contestants, each behind the same small interface and used through its public API. */
@NullMarked
package dev.volley.benchmarks.clients;

import org.jspecify.annotations.NullMarked;
