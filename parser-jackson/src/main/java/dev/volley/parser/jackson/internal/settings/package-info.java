/** The settings, which the provider declares and the parser reads. */
@NullMarked
package dev.volley.parser.jackson.internal.settings;

import org.jspecify.annotations.NullMarked;
