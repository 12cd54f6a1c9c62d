package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Contestant;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The command line.
 *
 * @param baseline the jars of another build
 * @param contestants empty for each row's usual ones
 */
record Options(
        Set<Row> rows,
        Set<Contestant> contestants,
        Pace pace,
        List<String> jvmFlags,
        @Nullable Path baseline) {
    static String usage() {
        StringBuilder text = new StringBuilder("""
                Usage: benchmarks/run [--no-build] [OPTION...]
                       benchmarks/run [--no-build] --jmh [PATTERN] [JMH OPTION...]

                  --rows A,B          rows to run, all by default; 'no-cache-*' matches several
                  --contestants A,B   who runs them; by default those listed below
                  --seconds S         length of a round (0.3)
                  --rounds N          rounds, or JVM starts, of each measurement (15); at most 5 for early-*
                  --warm-up S         longest wait for a steady rate (40)
                  --jvm FLAG          a further flag for every measured JVM; may be repeated.
                                      {row} and {contestant} in it are filled in
                  --baseline FOLDER   another checkout's benchmarks/target/lib, for the contestant baseline
                  --no-build          use the last build even if the sources are newer
                  --growth            time jobs at two sizes instead, without sockets
                  --hedging           compare the slowest requests with and without hedging instead
                  --decoders          compare the Brotli and zstd libraries instead
                  --jmh               measure inner steps with JMH instead

                JAVA_HOME chooses the JDK, and TMPDIR the disk. The report goes to standard output as Markdown.
                The exit status is 1 if a contestant fails or the origin's count contradicts it.

                Rows and their usual contestants:
                """);
        for (Row row : Row.values()) {
            text.append("  %-18s%s%n".formatted(Names.of(row), Names.of(row.contestants(Set.of()))));
        }
        return text.toString();
    }

    /** Reads the arguments, and throws {@link IllegalArgumentException} with the reason if they are wrong. */
    static Options parse(List<String> arguments) {
        Set<Row> rows = EnumSet.allOf(Row.class);
        Set<Contestant> contestants = Set.of();
        double seconds = 0.3;
        double rounds = 15;
        double warmUp = 40;
        Path baseline = null;
        List<String> flags = new ArrayList<>();
        for (Iterator<String> rest = arguments.iterator(); rest.hasNext(); ) {
            String option = rest.next();
            switch (option) {
                case "--rows" -> rows = Names.parse(Row.class, value(option, rest));
                case "--contestants" -> contestants = Names.parse(Contestant.class, value(option, rest));
                case "--seconds" -> seconds = number(option, rest, 0.01);
                case "--rounds" -> rounds = number(option, rest, 1);
                case "--warm-up" -> warmUp = number(option, rest, 0);
                case "--jvm" -> flags.add(value(option, rest));
                case "--baseline" -> baseline = Path.of(value(option, rest));
                default -> throw new IllegalArgumentException("Unknown option " + option + ". See --help");
            }
        }
        if (rounds != Math.rint(rounds)) {
            throw new IllegalArgumentException("--rounds needs a whole number");
        }
        if (contestants.contains(Contestant.BASELINE) && baseline == null) {
            throw new IllegalArgumentException("The contestant baseline needs --baseline");
        }
        Set<Contestant> named = contestants;
        rows.removeIf(row -> row.contestants(named).isEmpty());
        if (rows.isEmpty()) {
            throw new IllegalArgumentException("None of these contestants can run these rows. See --help");
        }
        return new Options(rows, contestants, new Pace(seconds, (int) rounds, warmUp), flags, baseline);
    }

    private static String value(String option, Iterator<String> rest) {
        if (!rest.hasNext()) {
            throw new IllegalArgumentException(option + " needs a value");
        }
        return rest.next();
    }

    private static double number(String option, Iterator<String> rest, double least) {
        String text = value(option, rest);
        if (!text.matches("\\d{1,4}(\\.\\d+)?") || Double.parseDouble(text) < least) {
            throw new IllegalArgumentException(option + " needs a number from " + least + " to 9999");
        }
        return Double.parseDouble(text);
    }
}
