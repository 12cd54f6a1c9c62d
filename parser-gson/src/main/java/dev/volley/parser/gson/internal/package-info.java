/** The provider, which only the service loader uses. */
@NullMarked
package dev.volley.parser.gson.internal;

import org.jspecify.annotations.NullMarked;
