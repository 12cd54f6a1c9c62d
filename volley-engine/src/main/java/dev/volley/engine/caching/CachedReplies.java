package dev.volley.engine.caching;

import dev.volley.CacheStatus;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Response;
import dev.volley.engine.body.Reply;
import dev.volley.internal.access.Provenance;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.NetworkRequest;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds a reply from a stored response: the whole response, its headers alone, a byte range of it, or a 304. */
final class CachedReplies {
    private static final Pattern RANGE = Pattern.compile("(?i)bytes=[ \\t]*([0-9]*)-([0-9]*)");
    private static final long MAX_POSITION = 1L << 56;

    private CachedReplies() {}

    static Reply of(NetworkRequest request, CacheEntry entry, Headers headers, Response.Source source) {
        int status = entry.statusCode();
        Headers asked = request.headers();
        // RFC 9110 §13.2.1: conditions and ranges apply to a success only.
        if (status < 300 && Validators.isConditional(asked) && Validators.callerHas(asked, entry)) {
            return new Reply(304, headers.without("content-length"), Reply.NO_BODY, unsent(source), true);
        } else if (request.method().equals(Method.HEAD)) {
            return new Reply(status, headers, Reply.NO_BODY, Labels.provenanceOf(entry, source), true);
        }
        Reply part = status == 200 && asked.contains("range") && Validators.allowsRange(asked, headers)
                ? part(asked, headers, entry.body(), source)
                : null;
        return part != null ? part : new Reply(status, headers, entry.body(), Labels.provenanceOf(entry, source), true);
    }

    /** Returns whether the request has no range, or one that {@link #of} can cut out. Others go to the origin. */
    static boolean canCut(Headers request) {
        return !request.contains("range") || range(request) != null;
    }

    private static @Nullable Matcher range(Headers request) {
        Matcher range = RANGE.matcher(String.join(",", request.all("range")));
        if (!range.matches()) {
            return null;
        }
        long first = Fields.number(range.group(1), MAX_POSITION);
        long last = Fields.number(range.group(2), MAX_POSITION);
        return (last < 0 ? first >= 0 : first <= last) ? range : null;
    }

    /** RFC 9110 §14.1.2. */
    private static @Nullable Reply part(Headers request, Headers headers, byte[] body, Response.Source source) {
        Matcher range = range(request);
        if (range == null || body.length == 0) {
            return null;
        }
        long first = Fields.number(range.group(1), MAX_POSITION);
        long last = Fields.number(range.group(2), MAX_POSITION);
        long start = first < 0 ? Math.max(0, body.length - last) : first;
        long end = first < 0 || last < 0 ? body.length : Math.min(body.length, last + 1);
        if (start >= end) {
            return new Reply(
                    416, Headers.of("content-range", "bytes */" + body.length), Reply.NO_BODY, unsent(source), true);
        }
        Headers described = headers.with("content-length", Long.toString(end - start))
                .with("content-range", "bytes " + start + "-" + (end - 1) + "/" + body.length);
        return new Reply(206, described, Arrays.copyOfRange(body, (int) start, (int) end), unsent(source), false);
    }

    /** Returns the provenance of a status that the cache itself generates, which has no reason phrase. */
    static Provenance unsent(Response.Source source) {
        return new Provenance(source, "", CacheStatus.HIT);
    }
}
