/**
 * The roles that plugins fill. Each has an interface and a {@link dev.volley.spi.Provider} that {@link
 * java.util.ServiceLoader} finds. Methods added to these interfaces in later releases have defaults.
 */
@NullMarked
package dev.volley.spi;

import org.jspecify.annotations.NullMarked;
