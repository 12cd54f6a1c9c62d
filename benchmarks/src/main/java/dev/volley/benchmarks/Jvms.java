package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Contestant;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The command lines of the measured JVMs, which differ only in their class paths. */
final class Jvms {
    /**
     * Memory is touched in advance, or a client that allocates little would still meet new pages when timed. The common
     * pool gets two threads, because with one the JDK's client starts a thread for every asynchronous response.
     */
    static final List<String> FLAGS = List.of(
            "-Xms512m",
            "-Xmx2g",
            "-XX:+AlwaysPreTouch",
            "-XX:+UseG1GC",
            "-Dhttp.maxConnections=128",
            "-Djava.util.concurrent.ForkJoinPool.common.parallelism=2");

    private final Path target;
    private final Path baseline;
    private final Path trustStore;
    private final List<String> extraFlags;

    Jvms(Path target, @Nullable Path baseline, List<String> extraFlags, Path trustStore) {
        this.trustStore = trustStore;
        this.target = target;
        this.extraFlags = extraFlags;
        this.baseline = baseline != null ? baseline : target.resolve("lib");
    }

    /** Returns a builder whose environment holds no setting of Volley's and no proxy. */
    static ProcessBuilder java(List<String> arguments) {
        List<String> command = new ArrayList<>(arguments);
        command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("VOLLEY_")
                        || name.toLowerCase(Locale.ROOT).endsWith("_proxy"));
        return builder;
    }

    /** A start is timed without {@link #FLAGS}, as an application would make it. */
    ProcessBuilder command(Contestant contestant, Workload workload, Class<?> main, List<?> arguments)
            throws IOException {
        List<String> command = new ArrayList<>(main == FirstResponse.class ? List.of() : FLAGS);
        for (String flag : extraFlags) {
            command.add(flag.replace("{row}", Names.of(workload)).replace("{contestant}", Names.of(contestant)));
        }
        StringBuilder classPath = new StringBuilder(target.resolve("classes").toString());
        for (String artifact : contestant.artifacts(workload.storage)) {
            for (Path jar : jars(contestant == Contestant.BASELINE ? baseline : target.resolve("lib"), artifact)) {
                classPath.append(File.pathSeparator).append(jar);
            }
        }
        command.add("-Dbenchmarks.body=" + workload.bodyBytes());
        if (workload == Workload.HTTP2) {
            command.add("-Djavax.net.ssl.trustStore=" + trustStore);
            command.add("-Djavax.net.ssl.trustStorePassword=" + SelfSigned.PASSWORD);
        }
        command.addAll(List.of("-cp", classPath.toString(), main.getName()));
        arguments.forEach(argument -> command.add(argument.toString()));
        return java(command);
    }

    Path jar(String artifact) throws IOException {
        return jars(target.resolve("lib"), artifact).get(0);
    }

    private static List<Path> jars(Path folder, String artifact) throws IOException {
        List<Path> jars = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, artifact + "-[0-9]*.jar")) {
            found.forEach(jars::add);
        }
        if (jars.isEmpty()) {
            throw new IOException("No jar of " + artifact + " is in " + folder);
        }
        return jars;
    }
}
