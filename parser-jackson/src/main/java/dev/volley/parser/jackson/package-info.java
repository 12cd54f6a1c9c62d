/** JSON bodies: the parser, for an application that has its own mapper, and requests for JSON trees. */
@NullMarked
package dev.volley.parser.jackson;

import org.jspecify.annotations.NullMarked;
