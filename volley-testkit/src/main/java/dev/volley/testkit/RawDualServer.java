package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

/**
 * The script of a server that speaks HTTP/2 to a client that offers it under TLS, and else HTTP/1.1. It answers with
 * the protocol and the number of the connection, such as "h2 1". It decodes no HTTP/2 header, so a test tells requests
 * apart by their bodies.
 */
final class RawDualServer implements RawServer.Script {
    private static final int PREFACE_LENGTH = 24;
    private static final int DATA = 0;
    private static final int HEADERS = 1;
    private static final int RST_STREAM = 3;
    private static final int SETTINGS = 4;
    private static final int GOAWAY = 7;
    private static final int END_STREAM = 1;
    private static final int ACK = 1;
    private static final int END_HEADERS = 4;
    private static final int REFUSED_STREAM = 7;
    private static final byte[] STATUS_200 = {(byte) 0x88};

    /** What becomes of a request. HTTP/1.1 has no way to refuse one or to go away, so it answers instead. */
    enum Verdict {
        ANSWER,
        IGNORE,
        /** On HTTP/2, sends the head of the answer and nothing more. */
        BEGIN_TO_ANSWER,
        /** On HTTP/2, sends the head of the answer and closes its side of the connection. */
        BEGIN_TO_ANSWER_AND_CLOSE,
        /** Processes it, and resets the connection. */
        RESET,
        REFUSE,
        GO_AWAY_BEFORE_IT,
        /** Processes it, says so in a GOAWAY, and closes the connection without an answer. */
        GO_AWAY_AFTER_IT
    }

    /** Decides about a request on the connection with this number, which counts from 1. It may block. */
    interface Judge {
        Verdict judge(int connection) throws InterruptedException;
    }

    private final Judge judge;
    private final AtomicInteger connections = new AtomicInteger();
    private final Queue<String> processed = new ConcurrentLinkedQueue<>();

    RawDualServer(Judge judge) {
        this.judge = judge;
    }

    /** Returns the bodies of the requests that it has processed. */
    List<String> processed() {
        return List.copyOf(processed);
    }

    @Override
    public void run(RawConnection connection) throws IOException, InterruptedException {
        int number = connections.incrementAndGet();
        if (connection.socket() instanceof SSLSocket tls) {
            SSLParameters parameters = tls.getSSLParameters();
            parameters.setApplicationProtocols(new String[] {"h2", "http/1.1"});
            tls.setSSLParameters(parameters);
            tls.startHandshake();
            if ("h2".equals(tls.getApplicationProtocol())) {
                serveHttp2(connection, number);
                return;
            }
        }
        while (true) {
            String body = connection.read().body();
            Verdict verdict = judge.judge(number);
            if (verdict != Verdict.IGNORE) {
                processed.add(body);
                if (verdict == Verdict.RESET || verdict == Verdict.GO_AWAY_AFTER_IT) {
                    connection.reset();
                    return;
                }
                connection.write(RawServer.reply(200, "h1 " + number));
            }
        }
    }

    private void serveHttp2(RawConnection connection, int number) throws IOException, InterruptedException {
        DataInputStream in = new DataInputStream(connection.input());
        in.skipNBytes(PREFACE_LENGTH);
        send(connection, SETTINGS, 0, 0, new byte[0]);
        Map<Integer, String> bodies = new HashMap<>();
        while (true) {
            int lengthAndType = in.readInt();
            int type = lengthAndType & 0xff;
            int flags = in.readUnsignedByte();
            int stream = in.readInt();
            String payload = new String(in.readNBytes(lengthAndType >>> 8), ISO_8859_1);
            if (type == SETTINGS && (flags & ACK) == 0) {
                send(connection, SETTINGS, ACK, 0, new byte[0]);
            } else if (type == HEADERS || type == DATA) {
                String body = bodies.merge(stream, type == DATA ? payload : "", String::concat);
                if ((flags & END_STREAM) != 0) {
                    act(connection, number, stream, body);
                }
            }
        }
    }

    private void act(RawConnection connection, int number, int stream, String body)
            throws IOException, InterruptedException {
        switch (judge.judge(number)) {
            case IGNORE -> {}
            case BEGIN_TO_ANSWER -> send(connection, HEADERS, END_HEADERS, stream, STATUS_200);
            case BEGIN_TO_ANSWER_AND_CLOSE -> {
                send(connection, HEADERS, END_HEADERS, stream, STATUS_200);
                connection.socket().shutdownOutput();
            }
            case ANSWER -> {
                processed.add(body);
                send(connection, HEADERS, END_HEADERS, stream, STATUS_200);
                send(connection, DATA, END_STREAM, stream, ("h2 " + number).getBytes(ISO_8859_1));
            }
            case RESET -> {
                processed.add(body);
                connection.reset();
            }
            case REFUSE ->
                send(
                        connection,
                        RST_STREAM,
                        0,
                        stream,
                        ByteBuffer.allocate(4).putInt(REFUSED_STREAM).array());
            case GO_AWAY_BEFORE_IT -> {
                goAway(connection, Math.max(0, stream - 2));
                connection.awaitClose();
            }
            case GO_AWAY_AFTER_IT -> {
                processed.add(body);
                goAway(connection, stream);
                connection.socket().close();
            }
        }
    }

    private static void goAway(RawConnection connection, int lastProcessed) throws IOException {
        send(
                connection,
                GOAWAY,
                0,
                0,
                ByteBuffer.allocate(8).putInt(lastProcessed).array());
    }

    private static void send(RawConnection connection, int type, int flags, int stream, byte[] payload)
            throws IOException {
        connection.write(ByteBuffer.allocate(9 + payload.length)
                .putInt(payload.length << 8 | type)
                .put((byte) flags)
                .putInt(stream)
                .put(payload)
                .array());
    }
}
