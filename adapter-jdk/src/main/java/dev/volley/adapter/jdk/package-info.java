/** Lets code that is written against {@code java.net.http} run on a queue: see {@link dev.volley.adapter.jdk.VolleyHttpClient}. */
@NullMarked
package dev.volley.adapter.jdk;

import org.jspecify.annotations.NullMarked;
