package dev.volley.cache.disk;

import dev.volley.spi.CacheKey;
import java.util.HexFormat;

/**
 * Where an entry lies in the folder: {@code RESOURCE}, or {@code RESOURCE.v/VARIANT}. Variants have a folder of
 * their own, so that removing a resource lists nothing else. {@code RESOURCE} is half of the resource's hash; the
 * file holds the whole key.
 */
final class EntryName {
    private static final int RESOURCE_LENGTH = 32;
    private static final int HASH_LENGTH = 64;
    private static final String VARIANTS_SUFFIX = ".v";

    private final String path;
    private final int resourceHash;

    EntryName(String path) {
        this.path = path;
        this.resourceHash = HexFormat.fromHexDigits(path, 0, 8);
    }

    static EntryName of(CacheKey key) {
        String resource = key.resourceHash().substring(0, RESOURCE_LENGTH);
        return new EntryName(
                key.variant().isEmpty()
                        ? resource
                        : resource.concat(VARIANTS_SUFFIX).concat("/").concat(key.variant()));
    }

    /** Returns the key as a file holds it. */
    static String keyText(CacheKey key) {
        return key.resourceHash().concat(key.variant());
    }

    static boolean isResource(String fileName) {
        return fileName.length() == RESOURCE_LENGTH && isHex(fileName, RESOURCE_LENGTH);
    }

    static boolean isVariantsFolder(String fileName) {
        return fileName.length() == RESOURCE_LENGTH + VARIANTS_SUFFIX.length()
                && fileName.endsWith(VARIANTS_SUFFIX)
                && isHex(fileName, RESOURCE_LENGTH);
    }

    static boolean isVariant(String fileName) {
        return fileName.length() <= HASH_LENGTH && isHex(fileName, fileName.length());
    }

    private static boolean isHex(String text, int length) {
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            if ((c < '0' || c > '9') && (c < 'a' || c > 'f')) {
                return false;
            }
        }
        return true;
    }

    String path() {
        return path;
    }

    String resource() {
        return path.substring(0, RESOURCE_LENGTH);
    }

    String variantsFolder() {
        return resource().concat(VARIANTS_SUFFIX);
    }

    boolean inVariantsFolder() {
        return path.length() > RESOURCE_LENGTH;
    }

    /** Returns whether a file that holds this key belongs under this name. */
    boolean fits(String keyText) {
        String variant = inVariantsFolder() ? path.substring(path.indexOf('/') + 1) : "";
        return keyText.length() == HASH_LENGTH + variant.length()
                && keyText.startsWith(resource())
                && keyText.endsWith(variant);
    }

    /** Returns a hash that is the same for all variants of the resource, and in every process. */
    int resourceHash() {
        return resourceHash;
    }

    /** Returns a hash that is the same in every process. The factor spreads names that differ only at their end. */
    int entryHash() {
        return path.hashCode() * 0x9E3779B9;
    }
}
