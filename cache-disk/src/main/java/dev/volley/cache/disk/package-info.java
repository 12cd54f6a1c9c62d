/** The cache that keeps responses in files. */
@NullMarked
package dev.volley.cache.disk;

import org.jspecify.annotations.NullMarked;
