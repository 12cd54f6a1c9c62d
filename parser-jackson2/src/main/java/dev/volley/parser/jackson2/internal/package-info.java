/** The provider, which only the service loader uses. */
@NullMarked
package dev.volley.parser.jackson2.internal;

import org.jspecify.annotations.NullMarked;
