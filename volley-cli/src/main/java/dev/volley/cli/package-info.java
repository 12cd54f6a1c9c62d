/** The {@code volley} command: one class for each subcommand, and {@code Terminal} for all that they print. */
@NullMarked
package dev.volley.cli;

import org.jspecify.annotations.NullMarked;
