package dev.volley.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What benchmarks/run starts. */
final class Main {
    private Main() {}

    public static void main(String[] args) throws InterruptedException {
        List<String> arguments = List.of(args);
        try {
            if (arguments.indexOf("--jmh") == 0) {
                System.exit(steps(arguments.subList(1, args.length)));
            } else if (arguments.equals(List.of("--growth"))) {
                Growth.run(new Workspace().resolve("growth"));
            } else if (arguments.equals(List.of("--hedging"))) {
                Hedging.run();
            } else if (arguments.equals(List.of("--decoders"))) {
                Decoders.run();
            } else if (arguments.contains("--help") || arguments.contains("-h")) {
                System.out.print(Options.usage());
            } else {
                System.exit(rows(Options.parse(arguments)));
            }
        } catch (IllegalArgumentException | IOException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }

    private static int rows(Options options) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Workspace workspace = new Workspace();
        Nginx nginx = Nginx.start(workspace);
        Jvms jvms = new Jvms(
                Path.of(System.getProperty("benchmarks.target")),
                options.baseline(),
                options.jvmFlags(),
                nginx.trustStore());
        describe(options, workspace, nginx, jvms);
        Trials trials = new Trials(options, workspace, nginx, jvms);
        Report report = new Report(System.out);
        for (Row row : options.rows()) {
            report.row(row, trials.outcomes(row));
        }
        report.summary();
        System.out.printf("The run took %.0f s.%n", (System.nanoTime() - start) / 1e9);
        return report.hasFailures() ? 1 : 0;
    }

    private static void describe(Options options, Workspace workspace, Nginx nginx, Jvms jvms) throws IOException {
        List<String> flags = new ArrayList<>(Jvms.FLAGS);
        flags.addAll(options.jvmFlags());
        List<String> peers = new ArrayList<>();
        for (String artifact : List.of("httpclient5", "okhttp-jvm", "methanol", "vertx-core", "jetty-client")) {
            peers.add(jvms.jar(artifact).getFileName().toString().replace(".jar", ""));
        }
        System.out.printf(
                """
                - %s %s, %d processors, caches on %s; %s on loopback; bodies of 4 KiB unless stated
                - Java %s with `%s`; %s
                - Medians of %d rounds of %s s. Spread is the range of the rounds as a share of the median.
                - A ratio is the median of the ratios within each turn, with their middle half in brackets.
                - "(warming)": the rate was not yet steady after %s s of warm-up.
                - Bytes allocated and CPU time are per request, for all threads of the client's JVM.

                """,
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Runtime.getRuntime().availableProcessors(),
                workspace.fileSystem(),
                nginx.version(),
                Runtime.version(),
                String.join(" ", flags),
                String.join(", ", peers),
                options.pace().rounds(),
                options.pace().seconds(),
                options.pace().warmUp());
    }

    /** JMH gets a JVM of its own because its forks inherit their parent's flags. */
    private static int steps(List<String> jmhOptions) throws IOException, InterruptedException {
        Workspace workspace = new Workspace();
        Nginx nginx = Nginx.start(workspace);
        String prefix = new Origin(nginx.port(), nginx.log()).prefix(Workload.MEMORY_HITS);
        List<String> arguments = new ArrayList<>(List.of(
                "-Dbenchmarks.urls=" + prefix, "-cp", System.getProperty("java.class.path"), "org.openjdk.jmh.Main"));
        if (!jmhOptions.contains("-foe")) {
            arguments.addAll(List.of("-foe", "true"));
        }
        arguments.addAll(jmhOptions);
        return workspace.start(Jvms.java(arguments).inheritIO()).waitFor();
    }
}
