package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.internal.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Identifies one cache entry by its resource and its variant. Immutable.
 *
 * <p>The resource is usually a URL, whose query may hold a secret, so a store can read only its hash. A store in memory
 * should compare the keys themselves, which is cheaper than hashing.
 */
public final class CacheKey {
    private static final int MAX_VARIANT_LENGTH = 64;

    private final String resource;
    private final String variant;
    private @Nullable String resourceHash;

    /**
     * Makes a key.
     *
     * @param resource any text
     * @param variant empty, or up to 64 lower-case hex digits
     */
    public CacheKey(String resource, String variant) {
        if (!isVariant(variant)) {
            throw new IllegalArgumentException("A variant is up to 64 lower-case hex digits");
        }
        this.resource = requireNonNull(resource, "resource");
        this.variant = variant;
    }

    private static boolean isVariant(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && (c < 'a' || c > 'f')) {
                return false;
            }
        }
        return text.length() <= MAX_VARIANT_LENGTH;
    }

    /** Returns the SHA-256 of the resource in UTF-8, as 64 lower-case hex digits. */
    public String resourceHash() {
        String hash = resourceHash;
        if (hash == null) {
            resourceHash = hash = Sha256.hex(resource);
        }
        return hash;
    }

    /** Returns the variant. It is empty for most entries, and otherwise a hash of credentials or Vary values. */
    public String variant() {
        return variant;
    }

    /** Returns the key of the same resource with the empty variant, which can stand for the whole resource. */
    public CacheKey withoutVariant() {
        return variant.isEmpty() ? this : new CacheKey(resource, "");
    }

    /** Returns the number of characters that the key holds, for a store that is bounded in memory. */
    public int length() {
        return resource.length() + variant.length();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CacheKey key && resource.equals(key.resource) && variant.equals(key.variant);
    }

    @Override
    public int hashCode() {
        return 31 * resource.hashCode() + variant.hashCode();
    }

    @Override
    public String toString() {
        return resourceHash() + (variant.isEmpty() ? "" : "/" + variant);
    }
}
