/** The provider, which only {@link java.util.ServiceLoader} calls. */
@NullMarked
package dev.volley.stack.httpclient5.internal;

import org.jspecify.annotations.NullMarked;
