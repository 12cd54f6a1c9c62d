/** How origins share what is scarce: network slots, memory and retries. An origin that holds nothing is forgotten. */
@NullMarked
package dev.volley.engine.origin;

import org.jspecify.annotations.NullMarked;
