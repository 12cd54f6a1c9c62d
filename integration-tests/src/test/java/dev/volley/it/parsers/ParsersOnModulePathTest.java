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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParsersOnModulePathTest extends ParserFixture {
    private static final Pattern NEEDED =
            Pattern.compile("/(volley-(api|engine|transport)|network-basic|delivery-executor|stack-hurl|parser-[a-z2]+"
                    + "|tools/jackson|fasterxml/jackson|gson|twelvemonkeys)/");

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

    @ParameterizedTest
    @CsvSource({"jackson, tools.jackson.databind", "jackson2, com.fasterxml.jackson.databind", "gson, com.google.gson"})
    void imagesAreDecodedAndAClosedPackageGetsTheOpensLineThatMendsIt(String parser, String library) throws Exception {
        serve("/user", okJson("{\"name\": \"Ada\"}"));
        serve("/photo", picture(40, 30, "jpeg"));
        String opens = "opens shop to " + library + ";";

        List<String> closed = run(parser, "");
        assertEquals("6", closed.get(0));
        assertTrue(closed.get(1).contains("add \"" + opens + "\" to module shop"), closed.get(1));
        assertEquals(List.of("6", "User[name=Ada]"), run(parser, opens));
    }

    private List<String> run(String parser, String opens) throws Exception {
        String modules = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> NEEDED.matcher(entry.replace('\\', '/')).find())
                .collect(Collectors.joining(File.pathSeparator));
        Path classes = folder.resolve("classes");
        Path descriptor = Files.writeString(
                folder.resolve("module-info.java"),
                "module shop { requires dev.volley.engine; requires dev.volley.parser.image;"
                        + " requires dev.volley.parser." + parser + "; " + opens + " }");
        Path main = Files.writeString(folder.resolve("Main.java"), MAIN);
        String[] options = {"-p", modules, "-d", classes.toString(), descriptor.toString(), main.toString()};
        assertEquals(0, ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, options));

        Path output = folder.resolve("output.txt");
        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dvolley.parser.json=" + parser,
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
