/** The provider, which only {@link java.util.ServiceLoader} calls. */
@NullMarked
package dev.volley.stack.hurl.internal;

import org.jspecify.annotations.NullMarked;
