/** Reads and writes JSON bodies with Gson. */
@NullMarked
package dev.volley.parser.gson;

import org.jspecify.annotations.NullMarked;
