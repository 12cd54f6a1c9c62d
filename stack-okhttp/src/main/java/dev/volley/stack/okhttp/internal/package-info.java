/** The provider, which only {@link java.util.ServiceLoader} calls. */
@NullMarked
package dev.volley.stack.okhttp.internal;

import org.jspecify.annotations.NullMarked;
