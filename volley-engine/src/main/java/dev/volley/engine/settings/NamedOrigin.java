package dev.volley.engine.settings;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.spi.Settings;

/**
 * An origin that has settings of its own, under {@code volley.origin.NAME}.
 *
 * @param origin as {@link Url#origin} gives it
 * @param settings the queue's, with this origin's in the place of those that it overrides
 * @param connectsDifferently whether it overrides a setting that is fixed when a stack is made
 * @param hasOwnIdentity whether it has its own client certificate
 * @param hasOwnTrust whether it has its own trust store
 */
public record NamedOrigin(
        String name,
        String origin,
        Settings settings,
        Headers headers,
        boolean connectsDifferently,
        boolean hasOwnIdentity,
        boolean hasOwnTrust) {}
