package dev.volley;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;

/** Builds a {@code multipart/form-data} body (RFC 7578) whose parts are streamed. Not thread-safe. */
public final class Multipart {
    private final String boundary = "volley-" + UUID.randomUUID();
    private final List<Body> pieces = new ArrayList<>();

    /** Starts with no parts. */
    public Multipart() {}

    /** Adds a text field, in UTF-8. */
    public Multipart addField(String name, String value) {
        return add("name=" + quote(name), Body.of(value));
    }

    /**
     * Adds a part with its own media type.
     *
     * @throws IllegalArgumentException if the content is an object that a parser has yet to write
     */
    public Multipart addPart(String name, Body content) {
        return add("name=" + quote(name) + typeLine(content), content);
    }

    /** Adds a part that the server sees as an uploaded file of that name. */
    public Multipart addFile(String name, String fileName, Body content) {
        return add("name=" + quote(name) + "; filename=" + quote(fileName) + typeLine(content), content);
    }

    /** Returns the parts added so far as a body. */
    public Body toBody() {
        List<Body> all = new ArrayList<>(pieces);
        all.add(Body.of("--" + boundary + "--\r\n"));
        boolean sized = all.stream().allMatch(piece -> piece.length() >= 0);
        return new Body(
                "multipart/form-data; boundary=" + boundary,
                sized ? all.stream().mapToLong(Body::length).sum() : -1,
                () -> new Joined(all.iterator()),
                all.stream().allMatch(Body::isRepeatable)
                        ? Body.ALWAYS
                        : () -> all.stream().allMatch(Body::canOpen),
                null);
    }

    private Multipart add(String disposition, Body content) {
        pieces.add(Body.of("--" + boundary + "\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n"));
        pieces.add(content);
        pieces.add(Body.of("\r\n"));
        return this;
    }

    private static String typeLine(Body content) {
        if (content.unwritten() != null) {
            throw new IllegalArgumentException(
                    "A part must be text, bytes, a file or a stream; write the object first");
        }
        return content.contentType().map(type -> "\r\nContent-Type: " + type).orElse("");
    }

    /** Escapes as browsers do, and the backslash too, which many servers read as escaping the closing quote. */
    private static String quote(String text) {
        return '"'
                + text.replace("\\", "%5C")
                        .replace("\"", "%22")
                        .replace("\r", "%0D")
                        .replace("\n", "%0A")
                + '"';
    }

    /** Opens each piece only when its turn comes, so that one file is open at a time. */
    private static final class Joined extends InputStream {
        private final Iterator<Body> rest;
        private InputStream current = InputStream.nullInputStream();
        private boolean closed;

        Joined(Iterator<Body> rest) {
            this.rest = rest;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (closed) {
                throw new IOException("The multipart body is closed");
            }
            int count = length == 0 ? 0 : current.read(buffer, offset, length);
            while (count < 0 && rest.hasNext()) {
                current.close();
                current = rest.next().open();
                count = current.read(buffer, offset, length);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            closed = true;
            current.close();
        }
    }
}
