/** Reads and writes JSON bodies with Jackson 2. */
@NullMarked
package dev.volley.parser.jackson2;

import org.jspecify.annotations.NullMarked;
