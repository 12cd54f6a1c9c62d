package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.Headers;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.util.function.Consumer;

/** The server's end of one connection. Text is ISO-8859-1, so a character is a byte. */
final class RawConnection {
    private final Socket plain;
    private final Socket socket;
    private final InputStream in;
    private final Consumer<RawRequest> log;

    RawConnection(Socket plain, Socket socket, Consumer<RawRequest> log) throws IOException {
        this.plain = plain;
        this.socket = socket;
        this.in = new BufferedInputStream(socket.getInputStream());
        this.log = log;
    }

    /** Reads and records a whole request. The end of the connection is an exception, which ends a script. */
    RawRequest read() throws IOException {
        RawRequest head = parseHead();
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        copyBody(head, body);
        RawRequest request = new RawRequest(head.method(), head.target(), head.headers(), body.toString(ISO_8859_1));
        log.accept(request);
        return request;
    }

    /** Reads and records a request's head, and leaves its body unread. */
    RawRequest readHead() throws IOException {
        RawRequest head = parseHead();
        log.accept(head);
        return head;
    }

    /** Copies the body that follows a head, without its framing. */
    void copyBody(RawRequest head, OutputStream sink) throws IOException {
        if (!head.headers().contains("Transfer-Encoding")) {
            copy(Long.parseLong(head.headers().first("Content-Length").orElse("0")), sink);
            return;
        }
        long size;
        do {
            size = Long.parseLong(line(), 16);
            copy(size, sink);
            line();
        } while (size > 0);
    }

    void write(String text) throws IOException {
        write(text.getBytes(ISO_8859_1));
    }

    void write(byte[] bytes) throws IOException {
        socket.getOutputStream().write(bytes);
    }

    /** Discards what arrives until the client closes or resets the connection. */
    void awaitClose() throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
    }

    /** Ends the connection with a TCP reset. */
    void reset() throws IOException {
        plain.setSoLinger(true, 0);
        plain.close();
    }

    InputStream input() {
        return in;
    }

    Socket socket() {
        return socket;
    }

    private RawRequest parseHead() throws IOException {
        String[] start = line().split(" ", -1);
        if (start.length != 3) {
            throw new IOException("Not a request line");
        }
        Headers headers = Headers.of();
        for (String line = line(); !line.isEmpty(); line = line()) {
            int colon = line.indexOf(':');
            headers = headers.plus(line.substring(0, colon), line.substring(colon + 1));
        }
        return new RawRequest(start[0], start[1], headers, "");
    }

    private void copy(long count, OutputStream sink) throws IOException {
        byte[] buffer = new byte[(int) Math.min(count, 16_384)];
        for (long left = count; left > 0; ) {
            int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
            if (read < 0) {
                throw new EOFException();
            }
            sink.write(buffer, 0, read);
            left -= read;
        }
    }

    private String line() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c != '\n'; c = in.read()) {
            if (c < 0) {
                throw new EOFException();
            } else if (c != '\r') {
                line.append((char) c);
            }
        }
        return line.toString();
    }
}
