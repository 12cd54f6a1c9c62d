package dev.volley.it.parsers;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParsersOnModulePathTest extends ParserFixture {
    private static final Pattern NEEDED = Pattern.compile(
            "/(volley-api|volley-engine|volley-transport|network-basic|delivery-executor|stack-hurl|parser-jackson|parser-image"
                    + "|tools/jackson|jackson-annotations|twelvemonkeys)/");

    private static final String MAIN = """
            package shop;

            import dev.volley.*;
            import dev.volley.engine.Volley;
            import dev.volley.parser.image.*;

            public class Main {
                record User(String name) {}

                public static void main(String[] urls) {
                    Thread.currentThread().setContextClassLoader(ClassLoader.getPlatformClassLoader());
                    try (RequestQueue queue = Volley.builder().set("volley.cache", "none").build()) {
                        System.out.println(queue.send(new ImageRequest(urls[1], 8, 0, ScaleType.COVER)).result().getHeight());
                        try {
                            System.out.println(queue.send(Request.get(urls[0], User.class)).result());
                        } catch (ParseError error) {
                            System.out.println(error.getMessage());
                        }
                    }
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void imagesAreDecodedAndAClosedPackageGetsTheOpensLineThatMendsIt() throws Exception {
        serve("/user", okJson("{\"name\": \"Ada\"}"));
        serve("/photo", picture(40, 30, "jpeg"));
        String opens = "opens shop to tools.jackson.databind;";

        List<String> closed = run("");
        assertEquals("6", closed.get(0));
        assertTrue(closed.get(1).contains("add \"" + opens + "\" to module shop"), closed.get(1));
        assertEquals(List.of("6", "User[name=Ada]"), run(opens));
    }

    private List<String> run(String opens) throws Exception {
        String modules = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> NEEDED.matcher(entry.replace('\\', '/')).find())
                .collect(Collectors.joining(File.pathSeparator));
        Path classes = folder.resolve("classes");
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"),
                "module shop { requires dev.volley.engine; requires dev.volley.parser.image;"
                        + " requires dev.volley.parser.jackson; " + opens + " }");
        Path main = Files.writeString(folder.resolve("Main.java"), MAIN);
        String[] options = {"-p", modules, "-d", classes.toString(), descriptor.toString(), main.toString()};
        assertEquals(0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, options));

        Path output = folder.resolve("output.txt");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-p",
                        modules + File.pathSeparator + classes,
                        "-m",
                        "shop/shop.Main",
                        url("/user"),
                        url("/photo"))
                .redirectOutput(output.toFile())
                .redirectError(folder.resolve("errors.txt").toFile())
                .start();
        try {
            assertEquals(0, java.waitFor(), Files.readString(folder.resolve("errors.txt")));
        } finally {
            java.destroyForcibly();
        }
        return Files.readAllLines(output);
    }
}
