package dev.volley.cache.redis;

import io.lettuce.core.RedisCommandExecutionException;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An error reply, cut down to its first word. The rest may repeat a command's arguments, a password among them. */
final class ErrorReply extends IOException {
    private static final long serialVersionUID = 1;

    /** Before version 7, Redis wraps the error of a script's command in one of its own. */
    private static final Pattern WRAPPED = Pattern.compile("-(OOM|READONLY) ");

    private final String code;

    private ErrorReply(String code) {
        super("it answered " + code);
        this.code = code;
    }

    static ErrorReply of(RedisCommandExecutionException error) {
        String message = String.valueOf(error.getMessage());
        Matcher wrapped = WRAPPED.matcher(message);
        return new ErrorReply(wrapped.find() ? wrapped.group(1) : message.replaceFirst("(?s)[^A-Z].*", ""));
    }

    /** Turns any failure of Lettuce into one whose message is safe to show, and which has no cause. */
    static IOException orFailure(Throwable failure) {
        Throwable last = failure;
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof RedisCommandExecutionException error) {
                return of(error);
            } else if (cause instanceof ErrorReply || cause.getClass() == IOException.class) {
                return (IOException) cause;
            } else if (cause instanceof IOException) {
                return new IOException(cause.getClass().getSimpleName() + ", " + cause.getMessage());
            }
            last = cause;
        }
        for (Throwable attempt : last.getSuppressed()) {
            // Where Lettuce has tried several servers, it keeps their failures here.
            if (attempt.getCause() != null || attempt instanceof IOException) {
                return orFailure(attempt);
            }
        }
        return new IOException(
                "there is no working connection (" + last.getClass().getSimpleName() + ")");
    }

    String code() {
        return code;
    }

    /** Returns whether the key holds something that this cache did not write. */
    boolean isWrongType() {
        return code.equals("WRONGTYPE");
    }

    /** Returns whether the command belongs on another server, as after a failover. */
    boolean isMisdirected() {
        return code.equals("READONLY") || code.equals("MOVED") || code.equals("MASTERDOWN");
    }
}
