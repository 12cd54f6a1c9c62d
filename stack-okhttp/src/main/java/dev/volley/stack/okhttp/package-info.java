/** The stack {@code okhttp}. Applications choose it by name or by its jar, so nothing here is exported. */
@NullMarked
package dev.volley.stack.okhttp;

import org.jspecify.annotations.NullMarked;
