/** The provider, which only {@link java.util.ServiceLoader} calls. */
@NullMarked
package dev.volley.network.basic.internal;

import org.jspecify.annotations.NullMarked;
