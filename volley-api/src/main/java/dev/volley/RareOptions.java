package dev.volley;

import dev.volley.internal.access.RequestFlags;
import java.time.Duration;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What the seldom used setters of a {@link Request} have collected. */
final class RareOptions {
    boolean streams;
    boolean followRedirects = true;
    boolean decompress = true;
    boolean forcedBody;

    @Nullable
    Boolean hedged;

    @Nullable
    IntPredicate acceptedStatus;

    RequestFlags.@Nullable Lifetime lifetime;

    @Nullable
    Duration timeout;

    @Nullable
    String uriTemplate;

    RequestFlags toFlags() {
        return new RequestFlags(
                streams,
                followRedirects,
                decompress,
                forcedBody,
                hedged,
                acceptedStatus,
                lifetime,
                timeout,
                uriTemplate);
    }
}
