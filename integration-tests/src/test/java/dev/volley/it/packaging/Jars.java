package dev.volley.it.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Some of the jars that the build has packaged, and the ways to start the example application from them. */
record Jars(List<Path> files) {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    private static final Path MODULES = ROOT.resolve("volley-cli/target/modules");
    private static final Path CSV_TARGET = ROOT.resolve("examples/csv-parser/target");
    private static final Path APP_TARGET = ROOT.resolve("examples/app/target");

    static final String MAIN_MODULE = "com.example.shop/com.example.shop.Main";
    static final Path SHADED = APP_TARGET.resolve("shop-1.0.0-all.jar");

    /** The application with all that it needs but a stack, and with the library that the stacks share. */
    static final Jars APP = in(APP_TARGET, "shop")
            .plus(of(
                    "volley-api",
                    "volley-engine",
                    "volley-transport",
                    "network-basic",
                    "delivery-executor",
                    "cache-disk"))
            .plus(of("parser-jackson", "jackson-databind", "jackson-core", "jackson-annotations"));

    static final Jars CSV_PARSER = in(CSV_TARGET, "csv-parser");
    static final Jars CSV_LIBRARY = in(CSV_TARGET.resolve("dependency"), "commons-csv", "commons-io", "commons-codec");

    static Jars of(String... artifacts) {
        return in(MODULES, artifacts);
    }

    /** Returns a stack with the dependencies that Maven gives it, and no others. */
    static Jars stack(String name) {
        return switch (name) {
            case "httpclient5" -> of("stack-httpclient5", "httpclient5", "httpcore5", "httpcore5-h2", "slf4j-api");
            case "okhttp" -> of("stack-okhttp", "okhttp-jvm", "okio-jvm", "kotlin-stdlib", "annotations");
            default -> of("stack-" + name);
        };
    }

    /** Returns all of Volley's plugins and their libraries. */
    static Jars everything() {
        return new Jars(list(MODULES, "(?!volley-cli|picocli).*")).plus(in(APP_TARGET, "shop"));
    }

    Jars plus(Jars more) {
        return new Jars(Stream.concat(files.stream(), more.files.stream()).toList());
    }

    String path() {
        return files.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    Launch onModulePath(Path home) {
        String decoders = "--enable-native-access=com.aayushatharva.brotli4j,com.github.luben.zstd_jni";
        return hasNativeCode()
                ? new Launch(home, decoders, "-p", path(), "-m", MAIN_MODULE)
                : new Launch(home, "-p", path(), "-m", MAIN_MODULE);
    }

    Launch onClassPath(Path home) {
        return hasNativeCode()
                ? new Launch(home, "--enable-native-access=ALL-UNNAMED", "-cp", path(), "com.example.shop.Main")
                : new Launch(home, "-cp", path(), "com.example.shop.Main");
    }

    /** The decoders need the option that the manual gives for them, or newer JDKs print a warning. */
    private boolean hasNativeCode() {
        return files.stream().anyMatch(file -> file.getFileName().toString().startsWith("decoder-"));
    }

    void copyTo(Path folder) throws IOException {
        for (Path file : files) {
            Files.copy(file, folder.resolve(file.getFileName()));
        }
    }

    private static Jars in(Path folder, String... artifacts) {
        return new Jars(Stream.of(artifacts)
                .map(artifact -> {
                    List<Path> versions = list(folder, artifact + "-[0-9.]+(-SNAPSHOT)?");
                    assertEquals(
                            1, versions.size(), "Jars of " + artifact + " in " + folder + "; run mvn clean verify");
                    return versions.get(0);
                })
                .toList());
    }

    private static List<Path> list(Path folder, String pattern) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches(pattern + "\\.jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException("These tests need the jars that mvn package leaves", e);
        }
    }
}
