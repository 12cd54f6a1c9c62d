/**
 * What parsers of JSON have in common, so that each treats odd and bad bodies alike and a queue can choose among them.
 * Start at {@link dev.volley.spi.json.JsonBodyParser}.
 */
@NullMarked
package dev.volley.spi.json;

import org.jspecify.annotations.NullMarked;
