/** The provider, which only the service loader needs. */
@NullMarked
package dev.volley.delivery.executor.internal;

import org.jspecify.annotations.NullMarked;
