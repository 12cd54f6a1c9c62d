package dev.volley.it.parsers;

import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import dev.volley.engine.Volley;
import dev.volley.it.packaging.Launch;
import dev.volley.spi.ContentDecoder;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Decoders in a queue. The packaged ones run in a JVM of their own, so that no other test offers their codings. */
class DecodersTest extends ParserFixture {
    private static final Path MODULES = Path.of("../volley-cli/target/modules").toAbsolutePath();

    /** The programs brotli and zstd wrote these, of "fox" and of 256 MiB of zeros. */
    private static final String BROTLI = "0f0180666f7803";

    private static final String ZSTD = "28b52ffd0458190000666f7838f23651";
    private static final String LAYERS =
            "8f118028b52ffd0458b900001f8b08000000000000034bcbaf0000e6e0a00f030000004babfc9103";
    private static final String BROTLI_BOMB =
            "cfffff7f002400e2b14072effff9ffff0f8004401c1680eefd3fffffff01900088c302d0bdffe7ffff3f001200715800baf7fffcffff074002200e0b40f7fe9fffffff004800c46101e8defff3ffff1f000980382c00ddfb7ffeffff032001108705a07bffcfffff7f002400e2b00074effff9ffff0f8004401c1680eefd3fffffff01900088c302d0bdffe7ffff3f001200715800baf7fffcffff074002200e0b40f7fe9fffffff004800c46101e8defff3ffff1f000980382c00ddfb7ffeffff032001108705a07bff3f";

    @TempDir
    Path home;

    /** Prints what each URL gives, as text and as a download. */
    public static final class Client {
        private Client() {}

        public static void main(String[] urls) {
            try (RequestQueue queue =
                    Volley.builder().set("volley.stack", "hurl").build()) {
                for (String url : urls) {
                    try {
                        Response<String> text = queue.send(Request.get(url, String.class));
                        ByteArrayOutputStream out = new ByteArrayOutputStream();
                        queue.send(Request.download(Method.GET, url, out));
                        System.out.println(text.result() + " " + text.source() + " " + out.toString(UTF_8));
                    } catch (VolleyError error) {
                        System.out.println(error.getClass().getSimpleName());
                    }
                }
            }
        }
    }

    private static String coded(String path, String coding, String hex) {
        return serve(
                path,
                ok().withHeader("Content-Encoding", coding)
                        .withBody(HexFormat.of().parseHex(hex)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void thePackagedDecodersWorkInASmallHeapAndLeaveStoredEntriesHits(boolean modulePath) throws Exception {
        String stored = serve(
                "/stored", ok("old").withHeader("Cache-Control", "max-age=600").withHeader("Vary", "Accept-Encoding"));
        try (RequestQueue earlier = Volley.builder()
                .set("volley.cache.disk.dir", home.resolve("cache").toString())
                .build()) {
            earlier.send(Request.get(stored, String.class));
        }
        // A frame of 2,048 blocks, each of which repeats one byte 128 Ki times.
        String zstdBomb = "28b52ffd0058" + "02001000".repeat(2047) + "03001000";

        List<String> out = launch(modulePath)
                .env("VOLLEY_CACHE_DISK_DIR", home.resolve("cache"))
                .run(
                        stored,
                        coded("/br", "br", BROTLI),
                        coded("/zstd", "ZSTD", ZSTD),
                        coded("/layers", "gzip, zstd, br", LAYERS),
                        coded("/br-cut", "br", BROTLI.substring(0, BROTLI.length() - 2)),
                        coded("/zstd-corrupt", "zstd", ZSTD.replace("666f78", "626f78")),
                        coded("/br-bomb", "br", BROTLI_BOMB),
                        coded("/zstd-bomb", "zstd", zstdBomb),
                        coded("/unknown", "compress", ZSTD))
                .quietly();

        String fox = "fox NETWORK fox";
        assertEquals(
                List.of(
                        "old CACHE old",
                        fox,
                        fox,
                        fox,
                        "NetworkError",
                        "NetworkError",
                        "LimitError",
                        "LimitError",
                        "ParseError"),
                out);
        assertEquals("gzip, deflate, br, zstd", offered());
    }

    private Launch launch(boolean modulePath) throws IOException {
        String jars;
        try (Stream<Path> files = Files.list(MODULES)) {
            jars = files.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
        }
        String tests = Path.of("target/test-classes").toAbsolutePath().toString();
        List<String> options = new ArrayList<>(List.of("-Xmx64m"));
        options.addAll(
                modulePath
                        ? List.of(
                                "--enable-native-access=com.aayushatharva.brotli4j,com.github.luben.zstd_jni",
                                "-p",
                                jars,
                                "--add-modules",
                                "dev.volley.engine",
                                "-cp",
                                tests)
                        : List.of("--enable-native-access=ALL-UNNAMED", "-cp", jars + File.pathSeparator + tests));
        options.add(Client.class.getName());
        return new Launch(home, options.toArray(String[]::new));
    }

    private static String offered() {
        return origin.getAllServeEvents().get(0).getRequest().getHeader("Accept-Encoding");
    }

    @Test
    void theBuilderTakesADecoder() {
        ContentDecoder base64 = new ContentDecoder() {
            @Override
            public String coding() {
                return "base64";
            }

            @Override
            public InputStream decode(InputStream encoded) {
                return Base64.getDecoder().wrap(encoded);
            }
        };
        String url = serve("/text", ok("Zm94").withHeader("Content-Encoding", "base64"));
        try (RequestQueue own =
                Volley.builder().set("volley.cache", "none").addDecoder(base64).build()) {
            assertEquals("fox", own.send(Request.get(url, String.class)).result());
        }
        assertEquals("gzip, deflate, base64", offered());
    }
}
