package dev.volley.cli;

import static dev.volley.cli.Run.SECRET;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VolleyCommandTest extends Fixture {
    @ParameterizedTest
    @ValueSource(strings = {"", "get ", "demo ", "providers ", "cache ", "cache ls ", "cache rm ", "cache clear "})
    void everyCommandHasHelp(String command) {
        String help = volley((command + "--help").split(" ")).quietly();
        assertTrue(help.startsWith("Usage: volley " + command) && help.contains("--set"), help);
    }

    @Test
    void withoutACommandTheHelpGoesToStandardError() {
        for (Run run : List.of(volley(), volley("cache"))) {
            assertEquals(2, run.status);
            assertEquals("", run.out);
            assertTrue(run.err.contains("Commands:"), run.err);
        }
    }

    @Test
    void aWrongCommandLineIsOneLineThatRepeatsNoSecret() {
        volley("fetch").fails(2, "Unknown command 'fetch', expected get, cache, providers, demo");
        volley(site.url("/?key=" + SECRET)).fails(2, "Unknown command");
        volley("cache", "clear", site.url("/?key=" + SECRET)).fails(2, "Too many arguments");
        volley("get").fails(2, "Missing URL; see 'volley get --help'");
        volley("get", site.url("/a"), "-d").fails(2, "Missing DATA after --data");
        volley("cache", "rm", SECRET).fails(2, "Not a usable URL");
    }

    @Test
    void providersSaysWhatWasChosenAndWhy() {
        String out = volley("providers", "--stack", "hurl").quietly();
        assertTrue(out.lines().anyMatch(line -> line.matches("stack +hurl +chosen .*volley.stack.*")), out);
        assertTrue(out.lines().anyMatch(line -> line.matches("stack +okhttp +- +\\S.*")), out);
        assertTrue(out.lines().anyMatch(line -> line.matches("cache +redis +- .*volley.cache.redis.url.*")), out);
    }

    @Test
    void aBadSettingIsAnErrorAndAnUnknownOneAWarning() {
        volley("providers", "--stack", "nope").fails(1, "httpclient5");
        volley("providers", "--set", "volley.timeout=soon").fails(1, "volley.timeout, from the command line");
        volley("providers", "--set", "volley.timeuot=1s").fails(0, "warning: Unknown setting");
    }

    @Test
    void aWarningIsOneLineWithoutTheMessageOfItsCause() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Warnings warnings = new Warnings(new Terminal(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintStream(err, true, UTF_8),
                UTF_8));
        try (warnings) {
            System.getLogger("plugin").log(System.Logger.Level.INFO, "news");
            System.getLogger("plugin").log(System.Logger.Level.WARNING, "a\nb", new IOException(SECRET));
        }
        assertEquals(
                "volley: warning: a\\u000ab (java.io.IOException)",
                err.toString(UTF_8).strip());
    }

    @Test
    void theDemoShowsEachStepOnTwoStacksAndLeavesTheUsersCacheAlone() throws IOException {
        String out = volley("demo", "--stack", "okhttp").quietly();
        assertTrue(out.matches("(?s)Stack okhttp, .*\\RStack hurl, .*"), out);
        for (String facts : List.of(
                "GET /fresh: source network; origin saw 1 request (200)",
                "GET /fresh: source cache; origin saw 1 request (200)",
                "source revalidated; origin saw 2 requests (200, 304)",
                "1 network, 9 merged; origin saw 1 request (200)",
                "origin saw immediate, high, normal, low")) {
            assertEquals(2, out.lines().filter(line -> line.endsWith(facts)).count(), out);
        }
        assertEquals(List.of(), namesIn(cache));
    }

    @Test
    void theDemoShowsWhatHappenedAndFailsWhenTheCacheKeepsNothing() {
        Run run = volley("demo", "--set", "volley.cache.disk.max-size=1B");
        assertEquals(1, run.status);
        assertTrue(run.err.contains("step 'hit' did not behave"), run.err);
        assertTrue(run.out.contains("source network; origin saw 2 requests"), run.out);
    }
}
