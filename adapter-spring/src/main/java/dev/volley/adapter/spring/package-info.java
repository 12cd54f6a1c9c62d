/** A {@code ClientHttpRequestFactory} for Spring 6.2 and 7 that runs on a request queue. */
@NullMarked
package dev.volley.adapter.spring;

import org.jspecify.annotations.NullMarked;
