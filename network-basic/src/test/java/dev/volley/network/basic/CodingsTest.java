package dev.volley.network.basic;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.NetworkError;
import dev.volley.Url;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.StreamingResponse;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodingsTest {
    private final List<String> closed = new ArrayList<>();

    private ContentDecoder decoder(String coding, UnaryOperator<InputStream> decode) {
        return new ContentDecoder() {
            @Override
            public String coding() {
                return coding;
            }

            @Override
            public InputStream decode(InputStream encoded) {
                return new FilterInputStream(decode.apply(encoded)) {
                    @Override
                    public void close() {
                        closed.add(coding);
                    }
                };
            }
        };
    }

    private static String fetch(List<ContentDecoder> decoders, byte[] body, String... headers) throws IOException {
        HttpStack stack = request -> new Exchange() {
            @Override
            public StreamingResponse execute() {
                return new StreamingResponse(200, Headers.of(headers), new ByteArrayInputStream(body));
            }

            @Override
            public void abort() {}

            @Override
            public void close() {}
        };
        NetworkRequest get = new NetworkRequest(
                Method.GET, Url.parse("http://shop.test/"), Headers.of(), null, Duration.ofMinutes(1));
        try (BasicNetwork network = new BasicNetwork(stack, decoders);
                Exchange exchange = network.newExchange(get)) {
            return new String(exchange.execute().body().readAllBytes(), UTF_8);
        }
    }

    @Test
    void offersTheBuiltInCodingsFirstAndTheOthersByName() {
        List<ContentDecoder> plugins = Stream.of("zstd", "gzip", "br", "br")
                .map(name -> decoder(name, in -> in))
                .toList();
        assertEquals("gzip, deflate, br, zstd", new Codings(plugins).offer());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "BR", "a, b", "a\r\nb", "identity", "*"})
    void refusesACodingThatIsNoLowerCaseToken(String coding) {
        assertThrows(IllegalArgumentException.class, () -> new Codings(List.of(decoder(coding, in -> in))));
    }

    @Test
    void undoesLayersFromTheOutsideWithTheFirstDecoderOfEachAndClosesThemAll() throws IOException {
        List<ContentDecoder> plugins =
                List.of(decoder("b64", Base64.getDecoder()::wrap), decoder("b64", in -> in), decoder("same", in -> in));
        assertEquals("fox", fetch(plugins, "Wm05NA==".getBytes(UTF_8), "Content-Encoding", "b64, same, B64"));
        assertEquals(List.of("b64", "same", "b64"), closed);
    }

    @Test
    void anEmptyBodyNeverReachesADecoderAndOneThatThrowsIsANetworkError() throws IOException {
        List<ContentDecoder> broken = List.of(decoder("x", in -> {
            throw new IllegalStateException("broken");
        }));
        assertEquals("", fetch(broken, new byte[0], "Content-Encoding", "x"));
        NetworkError error =
                assertThrows(NetworkError.class, () -> fetch(broken, new byte[1], "Content-Encoding", "x"));
        assertInstanceOf(ZipException.class, error.getCause());
    }

    @Test
    void dataThatEndsEarlyIsCorruptInAWholeBodyAndALostConnectionInOneWithoutALength() {
        byte[] cut = {0x1f, (byte) 0x8b, 8};
        NetworkError whole = assertThrows(
                NetworkError.class, () -> fetch(List.of(), cut, "Content-Encoding", "gzip", "Content-Length", "3"));
        assertInstanceOf(ZipException.class, whole.getCause());
        NetworkError lost = assertThrows(NetworkError.class, () -> fetch(List.of(), cut, "Content-Encoding", "gzip"));
        assertFalse(lost.getCause() instanceof ZipException);
    }
}
