package dev.volley.it.packaging;

import static dev.volley.it.packaging.Messages.assertMentions;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs the jar that maven-shade-plugin makes of the example, which holds the stacks jdk and hurl. */
class ShadedJarTest extends ShopFixture {
    private static final String MEND = "merge the files in META-INF/services";

    @Test
    void theAnswersAreTheSameFromAShadedJarAndBothItsStacksAreFound() throws Exception {
        List<String> out = assertShops(new Launch(home, "-jar", Jars.SHADED.toString()), "jdk");

        assertMentions(out.toString(), "- stack hurl");
    }

    @Test
    void aJarThatLostItsServiceFilesSuggestsMergingThem() throws Exception {
        Path jar = Files.copy(Jars.SHADED, home.resolve("lost.jar"));
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            for (Path file : serviceFiles(zip)) {
                Files.delete(file);
            }
        }

        assertMentions(refusal(new Launch(home, "-jar", jar.toString())), MEND, "ServicesResourceTransformer");
    }

    @Test
    void soDoesOneInWhichTheFileOfAnotherStackReplacedThatOfTheOneAskedFor() throws Exception {
        Path jar = Files.copy(Jars.SHADED, home.resolve("replaced.jar"));
        try (FileSystem zip = FileSystems.newFileSystem(jar)) {
            Path stacks = zip.getPath("META-INF/services/dev.volley.spi.HttpStackProvider");
            Files.write(
                    stacks,
                    Files.readAllLines(stacks).stream()
                            .filter(line -> line.contains(".jdk."))
                            .toList());
        }

        String error = refusal(new Launch(home, "-jar", jar.toString()).env("VOLLEY_STACK", "hurl"));

        assertMentions(error, "found: jdk", MEND);
    }

    private static List<Path> serviceFiles(FileSystem zip) throws IOException {
        try (Stream<Path> files = Files.list(zip.getPath("META-INF/services"))) {
            return files.toList();
        }
    }
}
