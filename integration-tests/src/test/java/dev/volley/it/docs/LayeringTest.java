package dev.volley.it.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final String ENGINE = "dev.volley.engine";

    /** As the architecture page lists them: each may use only those after it. */
    private static final List<String> LAYERS = Stream.of(
                    "", ".discovery", ".queue", ".settings", ".caching", ".support")
            .map(ENGINE::concat)
            .toList();

    /** For each of our packages, the others of ours that it uses. */
    private static final Map<String, Set<String>> USES = new TreeMap<>();

    @BeforeAll
    static void readEveryModule() throws IOException {
        List<String> folders;
        try (Stream<Path> modules = Files.list(Path.of(".."))) {
            // Below the module descriptor, so that jdeps need not resolve other libraries.
            folders = modules.filter(module -> Files.exists(module.resolve("src/main/java/module-info.java")))
                    .map(module -> module.resolve("target/classes/dev").toString())
                    .toList();
        }
        StringWriter report = new StringWriter();
        PrintWriter out = new PrintWriter(report, true);
        String[] arguments =
                Stream.concat(Stream.of("-verbose:package"), folders.stream()).toArray(String[]::new);
        assertEquals(0, ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, arguments), report.toString());
        Matcher use =
                Pattern.compile("(dev\\.volley\\S*) +-> (dev\\.volley\\S*)").matcher(report.toString());
        while (use.find()) {
            USES.computeIfAbsent(use.group(1), name -> new HashSet<>()).add(use.group(2));
        }
    }

    @Test
    void noPackagesFormACycle() {
        assertTrue(USES.keySet().containsAll(List.of("dev.volley", "dev.volley.cache.disk", "dev.volley.cli")));
        Map<String, Set<String>> left = new TreeMap<>(USES);
        for (int round = 0; round < USES.size(); round++) {
            Set<String> users = Set.copyOf(left.keySet());
            left.values().removeIf(used -> Collections.disjoint(used, users));
        }
        assertEquals(Set.of(), left.keySet(), "These are in a cycle, or use one");
    }

    @Test
    void theEnginesPackagesUseOnlyThoseBelowThem() {
        for (String layer : LAYERS) {
            for (String used : USES.get(layer)) {
                assertTrue(
                        !used.startsWith(ENGINE) || LAYERS.indexOf(layer) < LAYERS.indexOf(used),
                        layer + " uses " + used);
            }
        }
    }
}
