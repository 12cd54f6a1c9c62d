package dev.volley.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the script in a checkout of its own, where small scripts stand for Maven and, but for one test, the JDK. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
    private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2020-01-01T00:00:00Z"));

    @TempDir
    Path folder;

    private Path checkout;
    private Path bin;
    private Path jdk;
    private Path source;
    private Path jar;

    @BeforeEach
    void makeCheckout() throws IOException {
        checkout = Files.createDirectory(folder.resolve("my checkout")).toRealPath();
        script(checkout.resolve("volley"), Files.readString(Path.of("../volley")));
        source =
                Files.createDirectories(checkout.resolve("volley-cli/src/main")).resolve("Main.java");
        jar = checkout.resolve("volley-cli/target/modules/volley-cli-1.0.jar");
        for (Path file : List.of(source, checkout.resolve("pom.xml"), checkout.resolve("volley-cli/pom.xml"))) {
            Files.setLastModifiedTime(Files.createFile(file), LONG_AGO);
        }
        Files.setLastModifiedTime(source.getParent(), LONG_AGO);

        bin = Files.createDirectory(folder.resolve("bin"));
        for (String tool : List.of("dirname", "readlink", "sed", "find", "grep", "head", "tail", "mkdir", "cat")) {
            Path real = Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(directory -> Path.of(directory, tool))
                    .filter(Files::isExecutable)
                    .findFirst()
                    .orElseThrow();
            script(bin.resolve(tool), "#!/bin/sh\nexec '" + real + "' \"$@\"\n");
        }
        Files.createSymbolicLink(bin.resolve("link"), Path.of("../my checkout/volley"));
        script(bin.resolve("mvn"), """
                #!/bin/sh
                echo chatter
                cat
                mkdir -p volley-cli/target/modules
                echo "$@" > volley-cli/target/modules/volley-cli-1.0.jar
                """);
        jdk = folder.resolve("my jdk");
        script(Files.createDirectories(jdk.resolve("bin")).resolve("java"), """
                #!/bin/sh
                case $1 in
                  -version) echo 'java version "1.8.0_402"' >&2 ;;
                  --list-modules) echo jdk.compiler@17 ;;
                  *) printf '[%s]' "$@"; cat ;;
                esac
                """);
        Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"17.0.1\"\n");
    }

    private static void script(Path file, String text) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }

    private Run launch(String... args) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.concat(Stream.of(bin + "/link"), Stream.of(args)).toList())
                .directory(folder.toFile())
                .redirectInput(
                        Files.writeString(folder.resolve("input"), "input").toFile());
        builder.environment().clear();
        builder.environment().put("PATH", bin.toString());
        builder.environment().put("JAVA_HOME", jdk == null ? "" : jdk.toString());
        return Run.of(builder, folder);
    }

    @Test
    void itBuildsOnFirstUseAndLeavesTheArgumentsAndStreamsToTheCommand() throws Exception {
        Run first = launch("a b", "", "*", "$HOME");
        assertTrue(first.err.matches("volley: building.*\n"), first.err);
        assertTrue(
                first.out.startsWith("[-") && first.out.endsWith("[dev.volley.cli][a b][][*][$HOME]input"), first.out);
        assertTrue(Files.readString(jar).contains("--projects volley-cli --also-make -Dmaven.test.skip"));
        Files.delete(bin.resolve("mvn"));
        assertEquals(first.out, launch("a b", "", "*", "$HOME").quietly());
    }

    @Test
    void itBuildsAgainWhenASourceIsNewer() throws Exception {
        launch();
        Files.setLastModifiedTime(jar, FileTime.from(LONG_AGO.toInstant().plusSeconds(10)));
        launch().quietly();
        Files.setLastModifiedTime(source, FileTime.from(LONG_AGO.toInstant().plusSeconds(20)));
        assertTrue(launch().err.contains("building"));
    }

    @Test
    void aFailedBuildShowsItsErrorsAndRunsNothing() throws Exception {
        script(bin.resolve("mvn"), "#!/bin/sh\necho chatter; echo '[ERROR] broken'; exit 1\n");
        Run run = launch();
        assertEquals(1, run.status);
        assertEquals("", run.out);
        assertTrue(run.err.matches(".*\n\\[ERROR] broken\nvolley: the build failed.*build.log\n"), run.err);
    }

    @Test
    void whatIsMissingOrTooOldIsNamed() throws Exception {
        script(
                jdk.resolve("bin/java"),
                Files.readString(jdk.resolve("bin/java")).replace("jdk.compiler", "java.base"));
        launch().fails(1, "has no compiler");
        Files.delete(bin.resolve("mvn"));
        launch().fails(1, "needs Maven");
        Files.writeString(jdk.resolve("release"), "JAVA_VERSION=\"11.0.2\"\n");
        launch().fails(1, "is Java 11.0.2");
        Files.delete(jdk.resolve("release"));
        launch().fails(1, "is Java 1.8.0_402");
        jdk = folder;
        launch().fails(1, "JAVA_HOME is");
        jdk = null;
        launch().fails(1, "no java on the PATH");
    }

    @Test
    void itRunsThePackagedCommandOnARealJdk() throws Exception {
        ModulesIT.copyModulesTo(jar.getParent());
        Files.delete(bin.resolve("mvn"));
        jdk = Path.of(System.getProperty("java.home"));
        try (Site site = new Site()) {
            Files.writeString(folder.resolve("data"), "a=\u00e9");
            Run run = launch("get", "--set", "volley.cache=none", "-d", "@data", "-d", "@-", site.url("/binary"));
            run.quietly();
            assertArrayEquals(Site.BINARY, run.bytes);
            assertEquals("a=\u00e9&input", site.last().text());
        }
    }
}
