/** Requests for scaled images, and a loader that shares and keeps them. No display is needed. */
@NullMarked
package dev.volley.parser.image;

import org.jspecify.annotations.NullMarked;
