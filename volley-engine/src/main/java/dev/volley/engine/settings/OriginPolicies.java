package dev.volley.engine.settings;

import java.util.Map;

/**
 * The policy for each origin.
 *
 * @param general for the origins that no setting names
 * @param named by {@link dev.volley.Url#origin}
 */
public record OriginPolicies(OriginPolicy general, Map<String, OriginPolicy> named) {
    public OriginPolicy of(String origin) {
        return named.isEmpty() ? general : named.getOrDefault(origin, general);
    }
}
