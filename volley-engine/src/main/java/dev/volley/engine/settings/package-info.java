/** The engine's own settings, where all settings are read from, and the connection options that they describe. */
@NullMarked
package dev.volley.engine.settings;

import org.jspecify.annotations.NullMarked;
