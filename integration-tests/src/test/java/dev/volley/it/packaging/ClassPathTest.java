package dev.volley.it.packaging;

import static dev.volley.it.packaging.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClassPathTest extends ShopFixture {
    @Test
    void theAnswersAreTheSameOnTheClassPath() throws Exception {
        assertShops(Jars.APP.plus(Jars.stack("httpclient5")).onClassPath(home), "httpclient5");
    }

    @Test
    void theSameJarsInAnyOrderGiveTheSameProvidersAsOnTheModulePath() throws Exception {
        Jars all = Jars.everything().plus(Jars.CSV_PARSER).plus(Jars.CSV_LIBRARY);
        List<Path> reversed = new ArrayList<>(all.files());
        Collections.reverse(reversed);

        List<String> asModules =
                all.onModulePath(home).run(origin.url(""), "providers").quietly();
        List<String> asClasses = new Jars(reversed)
                .onClassPath(home)
                .run(origin.url(""), "providers")
                .quietly();

        assertEquals(asModules, asClasses);
        assertEquals(
                List.of(
                        "+ stack httpclient5",
                        "- stack okhttp",
                        "- stack jdk",
                        "- stack hurl",
                        "+ cache disk",
                        "- cache redis",
                        "- cache memory",
                        "+ network basic",
                        "+ delivery executor",
                        "+ parser csv",
                        "+ parser image",
                        "+ parser jackson",
                        "+ decoder brotli",
                        "+ decoder zstd"),
                verdicts(asModules).stream()
                        .filter(line -> !line.contains("observer"))
                        .toList());
    }

    @Test
    void everyPluginWhoseLibraryIsMissingIsSkippedWithAWarning() throws Exception {
        Launch.Ended ended = Jars.APP
                .plus(Jars.of("stack-httpclient5", "stack-okhttp", "stack-hurl"))
                .plus(Jars.of("cache-redis", "cache-memory", "parser-image"))
                .plus(Jars.CSV_PARSER)
                .onClassPath(home)
                .env(
                        "VOLLEY_CACHE_REDIS_URL",
                        "redis://127.0.0.1:" + URI.create(origin.url("")).getPort())
                .run(origin.url(""), "product=7", "providers");

        assertEquals(0, ended.status(), ended::err);
        assertEquals("Tea costs 450", ended.out().get(0));
        assertTrue(verdicts(ended.out()).containsAll(List.of("+ stack hurl", "+ cache disk")), ended.out()::toString);
        for (String name : List.of("httpclient5", "okhttp", "redis", "memory", "image", "csv")) {
            assertMentions(ended.err(), "provider (" + name + ") that cannot load: java.lang.NoClassDefFoundError");
        }
    }
}
