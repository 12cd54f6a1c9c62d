package dev.volley.it.packaging;

import static dev.volley.it.packaging.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Drops the example's CSV parser, which the application has never heard of, into {@code volley.plugins.dir}. */
class PluginFolderTest extends ShopFixture {
    private static final Jars APP = Jars.APP.plus(Jars.stack("hurl"));
    /** Commons CSV requires it, and only the launcher can add a module of the JDK. */
    private static final String WITH_SQL = "--add-modules=java.sql";

    private Path plugins;

    @BeforeEach
    void dropTheParserIn() throws IOException {
        plugins = Files.createDirectory(home.resolve("my plugins"));
        Jars.CSV_PARSER.plus(Jars.CSV_LIBRARY).copyTo(plugins);
        Files.writeString(plugins.resolve("README.txt"), "Not a plugin");
        origin.on("/stock", call -> call.reply(200, "name;left\r\n\"Tea; green\";3\r\n", "Content-Type: text/csv"));
    }

    @Test
    void aParserAndAStackWithAutomaticModulesServeFromALayerAndACopyOfTheApiIsIgnored() throws Exception {
        Jars.stack("httpclient5").plus(Jars.of("volley-api")).copyTo(plugins);

        List<String> out = readStock(APP.onModulePath(home).option(WITH_SQL)).quietly();

        assertEquals("{name=Tea; green, left=3}", out.get(0));
        assertMentions(out.toString(), "+ parser csv", "+ stack httpclient5", "- stack hurl");
    }

    @Test
    void brokenJarsAreNamedAndLeftOutOfTheLayer() throws Exception {
        dropBrokenJars();
        Files.copy(Jars.of("cache-memory").files().get(0), plugins.resolve("alone.jar"));
        Files.copy(Jars.CSV_PARSER.files().get(0), plugins.resolve("old-csv-parser.jar"));

        Launch.Ended ended = readStock(APP.onModulePath(home).option(WITH_SQL));

        assertSkips(ended, "alone.jar", "cut.jar", "empty.jar", "old-csv-parser.jar");
        assertMentions(ended.err(), "com.github.benmanes.caffeine not found", "is the module com.example.csv too");
    }

    @Test
    void theFolderServesAnEngineOnTheClassPathToo() throws Exception {
        dropBrokenJars();

        assertSkips(readStock(APP.onClassPath(home)), "cut.jar", "empty.jar");
    }

    @Test
    void aJarThatNeedsMoreOfTheJdkThanWasStartedNamesTheOptionThatAddsIt() throws Exception {
        Launch.Ended ended =
                APP.onModulePath(home).env("VOLLEY_PLUGINS_DIR", plugins).run(origin.url(""), "providers");

        assertEquals(0, ended.status(), ended::err);
        assertMentions(ended.err(), "commons-csv-", "--add-modules java.sql", "csv-parser-1.0.0.jar");
    }

    private void dropBrokenJars() throws IOException {
        byte[] whole = Files.readAllBytes(Jars.CSV_PARSER.files().get(0));
        Files.write(plugins.resolve("cut.jar"), Arrays.copyOf(whole, whole.length / 2));
        Files.createFile(plugins.resolve("empty.jar"));
    }

    private Launch.Ended readStock(Launch app) throws Exception {
        return app.env("VOLLEY_PLUGINS_DIR", plugins)
                .env("VOLLEY_PARSER_CSV_DELIMITER", ";")
                .run(origin.url(""), "stock", "providers");
    }

    private void assertSkips(Launch.Ended ended, String... jars) {
        assertEquals(0, ended.status(), ended::err);
        assertEquals("{name=Tea; green, left=3}", ended.out().get(0));
        assertEquals(
                Arrays.stream(jars).map(jar -> "- plugin " + jar).toList(),
                verdicts(ended.out()).stream()
                        .filter(line -> line.startsWith("- plugin"))
                        .toList());
        for (String jar : jars) {
            assertMentions(ended.err(), "Skipped the plugin " + plugins.resolve(jar));
        }
    }
}
