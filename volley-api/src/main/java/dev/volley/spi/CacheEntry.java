package dev.volley.spi;

import static java.util.Objects.requireNonNull;

import dev.volley.Headers;
import dev.volley.internal.Memo;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A stored response. Immutable, provided that nobody writes to the body's array, which is shared to spare copies.
 *
 * <p>A store that keeps bytes saves {@link #encodeHead} and {@link #body}, together or apart, and gives them to {@link
 * #decode}. The head has a version, and checksums for itself and for the body. Later releases read what this one wrote.
 */
public final class CacheEntry {
    static {
        Memo.install(entry -> ((CacheEntry) entry).memo);
    }

    private final String label;
    private final String selector;
    private final int statusCode;
    private final Headers headers;
    private final byte[] body;
    private final long requestTimeMillis;
    private final long responseTimeMillis;
    private final long usefulForMillis;
    private final Memo memo = new Memo();

    /** Makes an entry that shares the body's array. The accessors describe the arguments. */
    public CacheEntry(
            String label,
            String selector,
            int statusCode,
            Headers headers,
            byte[] body,
            long requestTimeMillis,
            long responseTimeMillis,
            long usefulForMillis) {
        this.label = requireNonNull(label, "label");
        this.selector = requireNonNull(selector, "selector");
        this.statusCode = statusCode;
        this.headers = requireNonNull(headers, "headers");
        this.body = requireNonNull(body, "body");
        this.requestTimeMillis = requestTimeMillis;
        this.responseTimeMillis = responseTimeMillis;
        this.usefulForMillis = usefulForMillis;
    }

    /**
     * Returns the entry, which shares the body's array, or null if either part is damaged, the two do not belong
     * together, or the head is of a later version.
     *
     * @param head exactly the bytes of {@link #encodeHead}, from its position to its limit
     */
    public static @Nullable CacheEntry decode(ByteBuffer head, byte[] body) {
        return EntryCodec.decode(head.slice(), body);
    }

    /** Returns everything but the body, as bytes. */
    public byte[] encodeHead() {
        return EntryCodec.encode(this);
    }

    /** Returns the URL without its secrets, to show in a listing. An unusual reason phrase follows it after a {@code #}. */
    public String label() {
        return label;
    }

    /** Returns hashes of the request headers that the response varies by. Only the queue reads it. */
    public String selector() {
        return selector;
    }

    /** Returns the status code. */
    public int statusCode() {
        return statusCode;
    }

    /** Returns the stored headers. */
    public Headers headers() {
        return headers;
    }

    /** Returns the body's own array, which must not be changed. */
    public byte[] body() {
        return body;
    }

    /** Returns when the request was sent, in milliseconds since 1970 by the queue's clock. */
    public long requestTimeMillis() {
        return requestTimeMillis;
    }

    /** Returns when the response arrived, in milliseconds since 1970 by the queue's clock. */
    public long responseTimeMillis() {
        return responseTimeMillis;
    }

    /**
     * Returns for how long after it arrived the entry can be of use, for a store that expires entries. It is
     * {@link Long#MAX_VALUE} for an entry that can be revalidated.
     */
    public long usefulForMillis() {
        return usefulForMillis;
    }

    /** Returns an estimate of the heap that the entry takes, in bytes. */
    public long weight() {
        long weight = 512L + body.length + label.length() + selector.length();
        for (int i = 0; i < headers.size(); i++) {
            weight += 104 + headers.name(i).length() + headers.value(i).length();
        }
        return weight;
    }

    @Override
    public String toString() {
        return "CacheEntry[" + label + ", " + statusCode + ", " + body.length + " bytes]";
    }
}
