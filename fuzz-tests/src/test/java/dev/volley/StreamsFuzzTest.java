package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.fuzz.Fuzzing;
import dev.volley.internal.access.Provenance;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is a body of server-sent events, and one of newline-delimited values. */
class StreamsFuzzTest {
    private static final int NO_LIMIT = 1 << 20;
    private static final ServerSentEvent TOO_LARGE = new ServerSentEvent("", "", "");

    static Stream<byte[]> seeds() {
        return Fuzzing.utf8(
                "\ufeff: comment\nevent: a\nid: 1\ndata: b\ndata\n\nretry: 10\r\ndata:\u20ac\r\rid\ndata: cut",
                "id: a\0b\nretry: 99999999999999999999\nunknown\n\ndata:  two\r\n\r\n",
                "{\"a\":1}\r\n \t\r\n[2]\n3",
                "{{data:\n}}\n",
                "data:{{a}}\n\n");
    }

    @MethodSource("seeds")
    @FuzzTest
    void aStreamMeansTheSameHoweverItArrives(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            List<ServerSentEvent> events = events(bytes, 8192, NO_LIMIT);
            assertEquals(events, events(bytes, 1, NO_LIMIT));
            assertEquals(events(bytes, 8192, 20), events(bytes, 3, 20));
            assertEquals(events, events(write(events), 8192, NO_LIMIT));
            assertEquals(linesWithValues(bytes), values(bytes, 2));
        });
    }

    private static List<ServerSentEvent> events(byte[] body, int piece, int maxEventBytes) throws IOException {
        EventParser parser = new EventParser(maxEventBytes, "");
        LineReader lines = new LineReader(Fuzzing.inPieces(body, piece), true);
        List<ServerSentEvent> events = new ArrayList<>();
        try {
            for (ServerSentEvent event; (event = parser.next(lines)) != null; ) {
                events.add(event);
            }
        } catch (LimitError e) {
            events.add(TOO_LARGE);
        }
        return events;
    }

    private static byte[] write(List<ServerSentEvent> events) {
        StringBuilder body = new StringBuilder();
        String id = "";
        for (ServerSentEvent event : events) {
            body.append(event.id().equals(id) ? "" : "id: " + event.id() + "\n")
                    .append("event: " + event.type() + "\ndata: ")
                    .append(event.data().replace("\n", "\ndata: "))
                    .append("\n\n");
            id = event.id();
        }
        return body.toString().getBytes(UTF_8);
    }

    /** Returns the lines that the JSON library would be given. */
    private static List<String> values(byte[] body, int piece) {
        NetworkResponse response = new NetworkResponse(
                200, Headers.of(), new byte[0], true, Provenance.MADE_UP, Fuzzing.inPieces(body, piece), null);
        List<String> values = new ArrayList<>();
        try (ValueStream<byte[]> stream = new ValueStream<>(response, byte[].class)) {
            stream.forEach(line -> values.add(new String(line, UTF_8)));
        }
        return values;
    }

    private static List<String> linesWithValues(byte[] body) {
        return Stream.of(new String(body, UTF_8).replaceFirst("^\ufeff", "").split("\n", -1))
                .filter(line -> !line.matches("[ \t\r]*+"))
                .map(line -> line.endsWith("\r") ? line.substring(0, line.length() - 1) : line)
                .toList();
    }
}
