package dev.volley.it.docs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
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
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LayeringTest {
    private static final String ENGINE = "dev.volley.engine";

    private static final String ACCESS = "dev.volley.internal.access";

    /** As the architecture page lists them: each may use only those after it. */
    private static final List<String> LAYERS = Stream.of(
                    "", ".discovery", ".stages", ".origin", ".call", ".settings", ".caching", ".body", ".support")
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
        // The engine's typed way to a request's protected methods belongs to the API's own package.
        left.put(
                "dev.volley",
                Stream.of("dev.volley", ACCESS)
                        .flatMap(name -> USES.get(name).stream())
                        .filter(name -> !name.equals("dev.volley") && !name.equals(ACCESS))
                        .collect(Collectors.toSet()));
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

    @Test
    void noClassesOfTheEngineFormACycle() {
        SliceAssignment topLevelClasses = new SliceAssignment() {
            @Override
            public SliceIdentifier getIdentifierOf(JavaClass type) {
                return type.getName().startsWith(ENGINE)
                        ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                        : SliceIdentifier.ignore();
            }

            @Override
            public String getDescription() {
                return "each class with its nested ones";
            }
        };
        slices().assignedFrom(topLevelClasses)
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPackages(ENGINE));
    }

    @Test
    void nothingBelowTheCallKnowsWhichKindOfCallerItServes() {
        classes()
                .that()
                .haveSimpleNameEndingWith("Recipient")
                .should()
                .bePackagePrivate()
                .andShould()
                .resideInAPackage(ENGINE + ".call")
                .check(new ClassFileImporter().importPackages(ENGINE));
    }
}
