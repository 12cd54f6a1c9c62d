/** The stack {@code httpclient5}. Applications choose it by name or by its jar, so nothing here is exported. */
@NullMarked
package dev.volley.stack.httpclient5;

import org.jspecify.annotations.NullMarked;
