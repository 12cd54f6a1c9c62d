/** The provider and the meters. Not exported. */
@NullMarked
package dev.volley.observer.micrometer.internal;

import org.jspecify.annotations.NullMarked;
