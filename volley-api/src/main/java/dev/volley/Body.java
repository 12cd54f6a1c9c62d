package dev.volley;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.volley.internal.Syntax;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The content of a request. Bodies from bytes, objects, forms, files and a {@link Source} can be sent any
 * number of times. One from an {@link InputStream} is sent once, so it is neither retried nor redirected
 * after it has been read.
 */
public final class Body {
    private static final String BINARY = "application/octet-stream";
    static final String FORM = "application/x-www-form-urlencoded";

    /** Supplies the bytes of a body. Each call opens a new stream of the same bytes. */
    @FunctionalInterface
    public interface Source {
        /** Returns a stream at the first byte. The queue closes it. */
        InputStream open() throws IOException;
    }

    /** Writes a body to a stream. */
    @FunctionalInterface
    public interface Writer {
        /**
         * Writes the whole body. It need not close the stream. Flushing the stream sends what has been written so far.
         */
        void writeTo(OutputStream out) throws IOException;
    }

    /**
     * The answer to {@link #canOpen} for a repeatable body. A body counts as repeatable if it has this very instance.
     */
    @SuppressWarnings("UnnecessaryLambda") // It is told apart by its identity.
    static final BooleanSupplier ALWAYS = () -> true;

    private final @Nullable String contentType;
    private final long length;
    private final Source source;
    private final BooleanSupplier canOpen;
    private final @Nullable Object unwritten;

    Body(
            @Nullable String contentType,
            long length,
            Source source,
            BooleanSupplier canOpen,
            @Nullable Object unwritten) {
        if (contentType != null) {
            Syntax.checkRequestHeader("Content-Type", contentType);
        }
        if (length < -1) {
            throw new IllegalArgumentException("A body's length is a count of bytes, or -1 if unknown: " + length);
        }
        this.contentType = contentType;
        this.length = length;
        this.source = source;
        this.canOpen = canOpen;
        this.unwritten = unwritten;
    }

    /** Returns a body of these bytes, which are copied. */
    public static Body of(byte[] bytes, String contentType) {
        return stream(new Bytes(bytes.clone()), bytes.length, contentType);
    }

    /**
     * Returns a body that the best-fitting parser writes when the request is added. A {@code String} is sent
     * as UTF-8 text and a {@code byte[]}, {@code Path} or {@code File} as binary content, with no parser.
     */
    public static Body of(Object value) {
        return object(value, null);
    }

    /** As {@link #of(Object)}, in the given media type. A {@code String} is encoded in the charset it names. */
    public static Body of(Object value, String contentType) {
        return object(value, requireNonNull(contentType, "contentType"));
    }

    private static Body object(Object value, @Nullable String contentType) {
        requireNonNull(value, "value");
        if (value instanceof Body
                || value instanceof InputStream
                || value instanceof Reader
                || value instanceof Source
                || value instanceof Multipart) {
            throw new IllegalArgumentException(
                    "Body.of takes a value to write; use Body.stream for a stream and Multipart.toBody for parts");
        } else if (value instanceof String text) {
            String type = contentType == null ? "text/plain; charset=UTF-8" : contentType;
            Charset charset = charsetFor(text, type);
            return of(encodable(text, charset, "The text").getBytes(charset), type);
        } else if (value instanceof byte[] bytes) {
            return of(bytes, contentType == null ? BINARY : contentType);
        } else if (value instanceof Path path) {
            return file(path, contentType == null ? BINARY : contentType);
        } else if (value instanceof File file) {
            return object(file.toPath(), contentType);
        }
        Source none = () -> {
            throw new IOException("An object body has no bytes until a queue's parser writes it");
        };
        return new Body(contentType, -1, none, ALWAYS, value);
    }

    private static Charset charsetFor(String text, String contentType) {
        MediaType type = MediaType.parse(contentType).orElse(null);
        if (type == null || !type.namesCharset()) {
            return UTF_8;
        }
        // The JVM does not know this charset. ASCII text is probably the same in it, but any other text is not.
        return type.charset().orElseGet(() -> {
            if (!US_ASCII.newEncoder().canEncode(text)) {
                throw new IllegalArgumentException("This JVM lacks the charset of " + Syntax.quote(contentType));
            }
            return US_ASCII;
        });
    }

    /** Returns the fields as {@code application/x-www-form-urlencoded} in UTF-8, in the map's order. */
    public static Body form(Map<String, String> fields) {
        return form(fields, UTF_8);
    }

    /**
     * Returns the fields as a form in the given charset.
     *
     * @throws IllegalArgumentException if a field is null or has a character that the charset lacks
     */
    public static Body form(Map<String, String> fields, Charset charset) {
        return form(fields.entrySet(), charset);
    }

    /** Returns a form in UTF-8 whose names may repeat, as in {@code List.of(Map.entry("a", "1"), Map.entry("a", "2"))}. */
    public static Body form(Iterable<? extends Map.Entry<String, String>> fields) {
        return form(fields, UTF_8);
    }

    /** As {@link #form(Map, Charset)}, for a form whose names may repeat. */
    public static Body form(Iterable<? extends Map.Entry<String, String>> fields, Charset charset) {
        return of(formBytes(fields, charset), FORM + "; charset=" + charset.name());
    }

    static byte[] formBytes(Map<String, String> fields, Charset charset) {
        return formBytes(fields.entrySet(), charset);
    }

    private static byte[] formBytes(Iterable<? extends Map.Entry<String, String>> fields, Charset charset) {
        StringJoiner form = new StringJoiner("&");
        fields.forEach(field -> {
            String name = field.getKey();
            String value = field.getValue();
            String what = "The form field " + Syntax.quote(String.valueOf(name));
            if (name == null || value == null) {
                throw new IllegalArgumentException(what + " has a null name or value");
            }
            form.add(URLEncoder.encode(encodable(name, charset, what), charset)
                    + '='
                    + URLEncoder.encode(encodable(value, charset, what), charset));
        });
        return form.toString().getBytes(US_ASCII);
    }

    private static String encodable(String text, Charset charset, String what) {
        if (!charset.canEncode() || !charset.newEncoder().canEncode(text)) {
            throw new IllegalArgumentException(what + " has a character that " + charset + " cannot encode");
        }
        return text;
    }

    /**
     * Returns a body that streams the file. The request fails if the file's size changes meanwhile.
     *
     * @throws IllegalArgumentException if it is not a regular, readable file
     */
    public static Body file(Path file, String contentType) {
        String problem = "Cannot upload " + Syntax.printable(file.toString()) + ": it is not a readable file";
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException(problem);
        }
        try {
            return stream(() -> Files.newInputStream(file), Files.size(file), contentType);
        } catch (IOException e) {
            throw new IllegalArgumentException(problem, e);
        }
    }

    /** Returns a body that opens the source for each attempt. The length is -1 if it is unknown. */
    public static Body stream(Source source, long length, String contentType) {
        return new Body(requireNonNull(contentType, "contentType"), length, requireNonNull(source), ALWAYS, null);
    }

    /**
     * Returns a body that can be sent once. The length is -1 if it is unknown. The stream is closed after it has been
     * read; if the request ends before that, the caller must close it.
     */
    public static Body stream(InputStream stream, long length, String contentType) {
        requireNonNull(stream, "stream");
        return stream(() -> stream, length, contentType).once();
    }

    /**
     * Returns a body that the writer produces while it is sent, on a thread of its own and again for each attempt. The
     * length is -1 if it is unknown. If the writer throws, the request fails with an {@link InvalidRequestError}.
     */
    public static Body writing(Writer writer, long length, String contentType) {
        requireNonNull(writer, "writer");
        return stream(() -> BodyPipe.open(writer), length, contentType);
    }

    /** Returns this body as one that is opened only once, and so is neither retried nor redirected after that. */
    public Body once() {
        AtomicBoolean opened = new AtomicBoolean();
        Source first = () -> {
            if (opened.getAndSet(true)) {
                throw new IOException("The request body is a stream that has been read already");
            }
            return source.open();
        };
        return new Body(contentType, length, first, () -> !opened.get() && canOpen(), unwritten);
    }

    /** Returns this body without its media type, so that it is sent with no Content-Type unless the request has one. */
    public Body withoutContentType() {
        return new Body(null, length, source, canOpen, unwritten);
    }

    /** Returns whether it can be opened any number of times. */
    public boolean isRepeatable() {
        return canOpen == ALWAYS;
    }

    /**
     * Returns the media type. It is empty after {@link #withoutContentType}, and for an object whose parser has not
     * chosen one yet.
     */
    public Optional<String> contentType() {
        return Optional.ofNullable(contentType);
    }

    /** Returns the number of bytes, or -1 if it is unknown. */
    public long length() {
        return length;
    }

    /** Returns whether {@link #open} can still be called: false once a one-time stream has been opened. */
    public boolean canOpen() {
        return canOpen.getAsBoolean();
    }

    /** Returns the bytes as a stream, which the caller closes. */
    public InputStream open() throws IOException {
        return source.open();
    }

    @Nullable
    Object unwritten() {
        return unwritten;
    }

    boolean isInMemory() {
        return source instanceof Bytes;
    }

    @Override
    public String toString() {
        return "Body[" + contentType + (length < 0 ? "" : ", " + length + " bytes") + "]";
    }

    private static final class Bytes implements Source {
        private final byte[] bytes;

        Bytes(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public InputStream open() {
            return new ByteArrayInputStream(bytes);
        }
    }
}
