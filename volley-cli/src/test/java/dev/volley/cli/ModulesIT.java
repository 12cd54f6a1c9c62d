package dev.volley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Starts real JVMs on a copy of the packaged modules. */
@DisabledOnOs(OS.WINDOWS)
class ModulesIT extends Fixture {
    private Path temporary;

    @BeforeEach
    void copyModules() throws IOException {
        copyModulesTo(folder.resolve("a copy"));
        temporary = Files.createDirectory(folder.resolve("tmp"));
    }

    static void copyModulesTo(Path modules) throws IOException {
        Files.createDirectories(modules);
        for (String jar : namesIn(Path.of("target/modules"))) {
            Files.copy(Path.of("target/modules", jar), modules.resolve(jar));
        }
    }

    private ProcessBuilder java(String... args) {
        List<String> command = new ArrayList<>(List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + temporary,
                "--enable-native-access=com.aayushatharva.brotli4j,com.github.luben.zstd_jni",
                "-p",
                "a copy",
                "-m",
                "dev.volley.cli"));
        command.addAll(List.of(args));
        ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
        builder.environment().clear();
        builder.environment().put("XDG_CACHE_HOME", cache.toString());
        return builder;
    }

    @Test
    void theVersionIsThatOfTheJar() throws Exception {
        String version = Run.of(java("--version"), folder).quietly().strip();
        assertTrue(Files.exists(folder.resolve("a copy/" + version.replace(" ", "-cli-") + ".jar")), version);
    }

    @Test
    void theDemoRunsWithoutAWarningAndLeavesNoFile() throws Exception {
        assertTrue(Run.of(java("demo"), folder).quietly().contains("Every step behaved"));
        assertEquals(List.of(), namesIn(temporary));
        assertEquals(List.of(), namesIn(cache));
    }

    @Test
    void aDownloadThatTheQueueCallsSlowPrintsNoWarning() throws Exception {
        Process process = java("get", site.url("/held")).start();
        assertTrue(site.holding.await(60, SECONDS));
        assertFalse(process.waitFor(3100, MILLISECONDS));
        site.release.countDown();
        assertEquals(0, Run.exitOf(process));
        assertEquals("<>", new String(process.getInputStream().readAllBytes(), UTF_8));
        assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
    }

    @Test
    void aDownloadThatIsEndedByASignalLeavesTheOldFileAndNoOther() throws Exception {
        Path file = Files.writeString(temporary.resolve("file"), "old");
        Process process = java("get", "-o", file.toString(), site.url("/held")).start();
        assertTrue(site.holding.await(60, SECONDS));
        while (namesIn(temporary).size() < 2) {
            assertFalse(process.waitFor(5, MILLISECONDS));
        }
        process.toHandle().destroy();
        assertEquals(143, Run.exitOf(process));
        assertEquals("", new String(process.getErrorStream().readAllBytes(), UTF_8));
        assertEquals(List.of("file"), namesIn(temporary));
        assertEquals("old", Files.readString(file));
    }
}
