package dev.volley.it.providers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.volley.ConfigurationException;
import dev.volley.engine.Volley;
import dev.volley.it.packaging.Launch;
import dev.volley.spi.HttpStackProvider;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where settings come from, and what is said about those that are wrong. */
class SettingsTest extends BuilderFixture {
    /** Prints which source names a provider, as the stronger ones fall away. */
    public static final class Peel {
        private Peel() {}

        public static void main(String[] args) {
            print(Volley.builder().set("volley.stack", "hurl"), "stack");
            print(Volley.builder().set("volley.stack", " "), "stack");
            System.clearProperty("volley.stack");
            print(Volley.builder(), "stack");
            print(Volley.builder(), "network");
            print(Volley.builder(), "delivery");
        }

        private static void print(Volley.Builder builder, String role) {
            System.out.println(report(builder, role).get(0));
        }
    }

    @Test
    void theBuilderBeatsAPropertyWhichBeatsTheEnvironmentWhichBeatsTheFiles() throws Exception {
        Path resources = Files.createDirectory(folder.resolve("resources"));
        Path packed = Files.writeString(
                resources.resolve("volley.properties"),
                "volley.cache=none\nvolley.stack=absent\nvolley.network=absent\nvolley.delivery=executor");
        Path local =
                Files.writeString(folder.resolve("volley.properties"), "volley.stack=absent\nvolley.network=basic");
        String classPath = resources + File.pathSeparator + System.getProperty("java.class.path");

        Launch.Ended ended = new Launch(folder, "-Dvolley.stack=jdk", "-cp", classPath, Peel.class.getName())
                .env("VOLLEY_STACK", "httpclient5")
                .env("VOLLEY_NETWORK_PER_HOST", "8")
                .env("VOLLEY_CACHE_DISK_MAXSIZE", "1GB")
                .run();

        assertEquals(
                List.of(
                        "+hurl: named by volley.stack, from the builder",
                        "+jdk: named by volley.stack, from a system property",
                        "+httpclient5: named by volley.stack, from the environment variable VOLLEY_STACK",
                        "+basic: named by volley.network, from " + local.toRealPath(),
                        "+executor: named by volley.delivery, from "
                                + packed.toRealPath().toUri().toURL()),
                ended.out(),
                ended::err);
        assertMentions(
                ended.err(),
                "\"VOLLEY_CACHE_DISK_MAXSIZE\", from the environment; the nearest known one is VOLLEY_CACHE_DISK_MAX_SIZE");
        assertFalse(ended.err().contains("PER_HOST"), ended::err);
    }

    @Test
    void aPluginGetsTheValueOfItsOwnKeyOrElseItsDefault() throws IOException {
        Volley.Builder builder = tunable();

        assertEquals("level 3", answer(builder));
        assertEquals("level 9", answer(builder.set("volley.stack.tunable.fine-level", "9")));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @CsvSource({
        "volley.timeout, 10, with its unit",
        "volley.deadline, 0s, at least 1ms",
        "volley.network.threads, 0, from 1",
        "volley.queue.max-waiting, 99999999999, a whole number",
        "volley.retry.max, -1, from 0",
        "volley.response.max-size, 64 megs, 64MiB",
        "volley.cache.mode, public, private or shared",
        "volley.redirects.allow-downgrade, perhaps, true or false",
        "volley.cache.memory.max-size, lots, 64MiB",
        "volley.cache.memory.max-size, 256, 256MiB",
        "volley.cache.disk.max-size, 256, 256MiB",
        "volley.cache.disk.dir, $VOLLEY_UNSET/x, The variable VOLLEY_UNSET is not set",
        "volley.timeout, ${VOLLEY_UNSET}, The variable VOLLEY_UNSET is not set",
        "volley.stack.tunable.fine-level, high, a whole number"
    })
    void aBadValueFailsWithItsKeyItsSourceAndWhatIsExpectedBeforeAnythingStarts(String key, String value, String hint)
            throws IOException {
        Volley.Builder builder = finding(HttpStackProvider.class, Fakes.Tunable.class, Fakes.Top.class);

        assertMentions(
                refusal(builder.set(key, value)).getMessage(),
                "\"" + value + "\" for " + key + ", from the builder",
                hint);
        assertEquals(List.of(), Fakes.EVENTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7 # note", "7;", "7; # note", "\"7\"", "'7' // note", "${VOLLEY_UNSET:7}", "7\u00a0"})
    void whatOtherFormatsPutAroundAValueIsUnderstood(String value) throws IOException {
        assertEquals("level 7", answer(tunable().set("volley.stack.tunable.fine-level", value)));
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s # note", "%s;", "'%s'", "file:%s", "${VOLLEY_UNSET:-%s}"})
    void theDiskCacheGoesWhereItWasMeantTo(String form) {
        Path meant = folder.resolve("cache");
        ScriptedStack origin =
                new ScriptedStack().enqueue(ScriptedReply.of(200, "kept").plusHeader("Cache-Control", "max-age=60"));
        answer(Volley.builder()
                .stack(origin)
                .set("volley.cache", "disk;")
                .set("volley.cache.disk.dir", form.formatted(meant)));

        assertEquals(List.of("cache"), List.of(folder.toFile().list()));
    }

    @Test
    void aFileFillsInAPlaceholderEvenInFreeText() throws IOException {
        byte[] file = "volley.stack.tunable.label=${java.version}".getBytes(UTF_8);

        assertEquals(
                System.getProperty("java.version") + " 3",
                answer(tunable().addClassLoader(holding("volley.properties", file))));
    }

    @ParameterizedTest
    @CsvSource({"hunter2 # note, comment", "${hunter2}, variable", "${java.version}, variable"})
    void freeTextStaysAsItIsWrittenWithAWarningIfItLooksLikeASlip(String value, String doubt) throws IOException {
        assertEquals(value + " 3", answer(tunable().set("volley.stack.tunable.label", value)));

        assertMentions(warnings.get(0), "volley.stack.tunable.label, from the builder", doubt);
        assertFalse(warnings.get(0).contains("hunter2"));
    }

    @Test
    void aBudgetOfAFewBytesGetsAWarning() throws IOException {
        answer(tunable().set("volley.response.max-buffered", "32"));

        assertMentions(warnings.get(0), "volley.response.max-buffered", "32 bytes", "32MiB");
    }

    @Test
    void theCacheCanBeSwitchedOff() {
        assertMentions(
                report(Volley.builder().set("volley.cache", "off"), "cache").get(0), "+none: named by");
    }

    @Test
    void aBadValueNamesTheFileOrThePropertyThatHoldsIt() throws IOException {
        Volley.Builder builder =
                uncached().addClassLoader(holding("volley.properties", "volley.timeout=soon".getBytes(UTF_8)));
        assertMentions(refusal(builder).getMessage(), "\"soon\" for volley.timeout, from file:", "/volley.properties");

        System.setProperty("volley.timeout", "later");
        try {
            assertMentions(refusal(builder).getMessage(), "\"later\" for volley.timeout, from a system property");
        } finally {
            System.clearProperty("volley.timeout");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "volley.proxy, ftp://ann:hunter2@127.0.0.1:1",
        "volley.proxy, http://ann:hunter2@127.0.0.1:port",
        "volley.proxy, http://ann:hunter2/x@127.0.0.1:1/path",
        "volley.cache.redis.url, redis://:hunter2@127.0.0.1:port",
        "volley.cache.redis.url, http://:hunter2@127.0.0.1",
        "volley.cache.lifetimes, http://127.0.0.1/?key=hunter2",
        "volley.stack.tunable.since, ${hunter2}",
        "volley.stack.tunable.since, hunter2"
    })
    void aBadSecretIsNotShownEvenByACause(String key, String value) throws IOException {
        ConfigurationException error = refusal(tunable().set(key, value));

        StringWriter trace = new StringWriter();
        error.printStackTrace(new PrintWriter(trace));
        assertMentions(error.getMessage(), "Bad value for " + key + ", from the builder");
        assertFalse((trace + " " + warnings).contains("hunter2"), trace::toString);
    }

    @ParameterizedTest
    @CsvSource({
        "volley.timout, volley.timeout",
        "Volley.Stack, volley.stack",
        "stack, volley.stack",
        "volley.network.perHost, volley.network.per-host",
        "volley.cache.disk.directory, volley.cache.disk.dir",
        "volley.stack.tunable.fine_level, volley.stack.tunable.fine-level"
    })
    void anUnknownKeyGetsOneWarningWithTheNearestKnownOneAndNotItsValue(String key, String nearest) throws IOException {
        assertEquals("level 3", answer(tunable().set(key, "hunter2")));

        assertEquals(1, warnings.size(), warnings::toString);
        assertMentions(warnings.get(0), '"' + key + "\", from the builder", "nearest known one is " + nearest + ". ");
        assertFalse(warnings.get(0).contains("hunter2"));
    }

    @Test
    void aValueThatASlipMadePartOfTheKeyIsNotShown() throws IOException {
        answer(tunable().set("volley.proxy:http://ann:hunter2@127.0.0.1:1", ""));

        assertMentions(warnings.get(0), "\"volley.proxy:...\"", "nearest known one is volley.proxy. ");
    }

    @Test
    void aMessageCannotForgeALineOfTheLog() {
        String message = refusal(uncached().set("volley.stack", "a\nSEVERE: b").set("volley.\u001b[2J", "c"))
                .getMessage();

        assertFalse((message + warnings).chars().anyMatch(Character::isISOControl), message + warnings);
    }

    private Volley.Builder tunable() throws IOException {
        return finding(HttpStackProvider.class, Fakes.Tunable.class);
    }
}
