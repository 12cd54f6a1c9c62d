/**
 * Decoding: read the header, plan the work, reserve its memory, decode, resample.
 *
 * <p>Nothing here draws with {@code Graphics2D}, which connects to the display if the environment names one, and
 * nothing changes ImageIO's global settings, which are the application's.
 */
@NullMarked
package dev.volley.parser.image.internal;

import org.jspecify.annotations.NullMarked;
