package dev.volley.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash behind cache keys and credential partitions. */
public final class Sha256 {
    private Sha256() {}

    /** Returns 64 lower-case hex digits. */
    public static String hex(String text) {
        return HexFormat.of().formatHex(of(bytes(text)));
    }

    public static byte[] of(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }

    /**
     * Returns the bytes to hash. UTF-8 encodes a lone surrogate as "?", which would make different strings collide. So
     * such a string is hashed as its chars, after a prefix byte that never occurs in UTF-8.
     */
    private static byte[] bytes(String text) {
        int i = 0;
        while (i < text.length() && !Character.isSurrogate(text.charAt(i))) {
            i++;
        }
        if (i == text.length() || UTF_8.newEncoder().canEncode(text)) {
            return text.getBytes(UTF_8);
        }
        byte[] bytes = new byte[1 + 2 * text.length()];
        ByteBuffer.wrap(bytes).put((byte) 0xFF).asCharBuffer().put(text);
        return bytes;
    }
}
