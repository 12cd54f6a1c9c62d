/** An HTTP stack on HttpURLConnection. */
@NullMarked
package dev.volley.stack.hurl;

import org.jspecify.annotations.NullMarked;
