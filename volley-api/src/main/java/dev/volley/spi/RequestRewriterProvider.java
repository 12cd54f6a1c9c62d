package dev.volley.spi;

/** The service that supplies a {@link RequestRewriter}. All that are found apply, highest priority first. */
public interface RequestRewriterProvider extends Provider {
    /** Returns a rewriter for one queue. */
    RequestRewriter create(Settings settings);
}
