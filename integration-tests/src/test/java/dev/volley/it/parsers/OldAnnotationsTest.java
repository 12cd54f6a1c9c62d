package dev.volley.it.parsers;

import static dev.volley.it.packaging.Messages.assertMentions;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Body;
import dev.volley.InvalidRequestError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.it.packaging.Launch;
import dev.volley.testkit.ScriptedStack;
import java.io.File;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Spring Boot 3 manages jackson-annotations at 2.21, which lacks a class that Jackson 3 needs. */
class OldAnnotationsTest {
    /** Writes a body, which fails before anything is sent. */
    public static final class Writer {
        private Writer() {}

        public static void main(String[] args) {
            try (RequestQueue queue = Volley.builder()
                    .stack(new ScriptedStack())
                    .set("volley.cache", "none")
                    .build()) {
                System.err.println("built");
                queue.send(Request.post("http://127.0.0.1/", Body.of(List.of(1)), Void.class));
            } catch (InvalidRequestError error) {
                System.out.println(error.getMessage());
            }
        }
    }

    @Test
    void theQueueSaysWhatToChangeAsItIsBuiltAndAgainForABody(@TempDir Path home) throws Exception {
        List<String> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (entry.contains("jackson-annotations")) {
                Path older = Files.copy(Path.of(entry), home.resolve("annotations.jar"));
                try (FileSystem jar = FileSystems.newFileSystem(older)) {
                    Files.delete(jar.getPath("com/fasterxml/jackson/annotation/JsonApplyView.class"));
                }
                classPath.add(older.toString());
            } else if (!entry.contains("parser-jackson2") && !entry.contains("parser-gson")) {
                classPath.add(entry);
            }
        }

        Launch.Ended ended =
                new Launch(home, "-cp", String.join(File.pathSeparator, classPath), Writer.class.getName()).run();

        assertEquals(0, ended.status(), ended::err);
        for (String told : List.of(
                ended.err().substring(0, ended.err().indexOf("built")),
                ended.out().get(0))) {
            assertMentions(told, "jackson-annotations", "2.23", "parser-jackson2");
        }
    }
}
