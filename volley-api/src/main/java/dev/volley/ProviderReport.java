package dev.volley;

/**
 * What a queue decided about one provider.
 *
 * @param role stack, cache, network, delivery, parser, decoder, rewriter, call interceptor, attempt interceptor or
 *     observer; or plugin, for a jar that was skipped
 * @param name the provider's name, or a class name if it has none
 * @param chosen whether the queue uses it
 * @param reason why, in words
 */
public record ProviderReport(String role, String name, boolean chosen, String reason) {}
