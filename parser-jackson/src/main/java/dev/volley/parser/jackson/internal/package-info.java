/** The provider, which only {@link java.util.ServiceLoader} uses. */
@NullMarked
package dev.volley.parser.jackson.internal;

import org.jspecify.annotations.NullMarked;
