/** The provider, which only {@link java.util.ServiceLoader} calls. */
@NullMarked
package dev.volley.stack.jdk.internal;

import org.jspecify.annotations.NullMarked;
