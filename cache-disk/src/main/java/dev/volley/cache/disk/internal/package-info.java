/** The provider and its settings. Not exported. */
@NullMarked
package dev.volley.cache.disk.internal;

import org.jspecify.annotations.NullMarked;
