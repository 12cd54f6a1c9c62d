package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.exceptions.JedisDataException;

/** Reads the replies of a pipeline, in which an error stands in the place of its command's result. */
final class Replies {
    private Replies() {}

    static @Nullable Object checked(@Nullable Object reply) throws IOException {
        if (reply instanceof JedisDataException error) {
            throw new IOException("it answered " + code(error));
        }
        return reply;
    }

    /** Returns an error's first word. The rest may repeat the command's arguments, a password among them. */
    static String code(JedisDataException error) {
        String message = String.valueOf(error.getMessage());
        // Before version 7, Redis wraps the error of a script's command in one of its own.
        return message.contains("-OOM ") ? "OOM" : message.replaceFirst("(?s)[^A-Z].*", "");
    }

    /** Returns whether the key holds something that this cache did not write. */
    static boolean isWrongType(@Nullable Object reply) {
        return reply instanceof JedisDataException error && code(error).equals("WRONGTYPE");
    }

    static List<?> list(@Nullable Object reply) throws IOException {
        return as(List.class, reply);
    }

    static byte[] bytes(@Nullable Object reply) throws IOException {
        return as(byte[].class, reply);
    }

    static String text(@Nullable Object reply) throws IOException {
        return new String(bytes(reply), UTF_8);
    }

    static long number(@Nullable Object reply) throws IOException {
        return as(Long.class, reply);
    }

    private static <T> T as(Class<T> type, @Nullable Object reply) throws IOException {
        if (reply == null || !type.isInstance(checked(reply))) {
            throw new IOException("it gave a reply of an unexpected type");
        }
        return type.cast(reply);
    }
}
