package dev.volley.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.volley.benchmarks.clients.Contestant;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Prints each row as a Markdown table, and at the end all ratios against their targets. */
final class Report {
    private final PrintStream out;
    private final List<List<String>> verdicts = new ArrayList<>();
    private boolean failed;

    Report(PrintStream out) {
        this.out = out;
    }

    boolean hasFailures() {
        return failed;
    }

    void row(Row row, Map<Contestant, Outcome> outcomes) {
        out.printf("### %s (`%s`)%n%n", row.title, Names.of(row));
        Map<Contestant, List<Series>> valid = new LinkedHashMap<>();
        outcomes.forEach((contestant, outcome) -> {
            if (outcome.failure() == null) {
                valid.put(contestant, outcome.series());
            } else {
                failed = true;
                out.printf("**FAILED** %s: %s%n%n", Names.of(contestant), outcome.failure());
                verdicts.add(List.of(Names.of(row), Names.of(contestant), "", "", "", "**FAILED**"));
            }
        });
        switch (row.workload.kind) {
            case GROWTH, BACKLOG -> growth(valid);
            case FIRST_RESPONSE -> starts(valid);
            default -> rates(row, valid, valid.size() == outcomes.size());
        }
    }

    void summary() {
        out.print(verdicts.isEmpty() ? "" : "### Ratios against the targets\n\n");
        table(List.of("Row", "Volley", "Best peer", "Ratio", "Target", "Verdict"), verdicts);
    }

    private void rates(Row row, Map<Contestant, List<Series>> results, boolean complete) {
        List<String> head = new ArrayList<>(List.of("Contestant", "Requests/s", "Spread", "Bytes allocated", "CPU us"));
        if (row.workload.isAsync()) {
            head.addAll(List.of("p50 us", "p99 us"));
        }
        if (row == Row.IN_FLIGHT) {
            head.add("MiB held");
        }
        head.addAll(List.of("Calls", "Origin's count", "Ratio"));
        List<List<String>> lines = new ArrayList<>();
        results.forEach((contestant, all) -> {
            Series series = all.get(0);
            double allocated = series.median(round -> (double) round.allocated() / round.calls());
            List<String> cells = new ArrayList<>(List.of(
                    Names.of(contestant),
                    format("%,.0f", series.median(Round::perSecond)),
                    spread(series, Round::perSecond),
                    allocated < 0 ? "unknown" : format("%,.0f", allocated),
                    format("%,.1f", series.median(round -> round.cpuNanos() / 1e3 / round.calls()))));
            if (row.workload.isAsync()) {
                cells.add(format("%,.0f", series.median(Round::p50) / 1e3));
                cells.add(format("%,.0f", series.median(Round::p99) / 1e3));
            }
            if (row == Row.IN_FLIGHT) {
                cells.add(format("%,.0f", series.size() / 1024.0));
            }
            cells.add(Long.toString(series.calls()));
            // A round ends in a failure unless the origin counted exactly this.
            cells.add(Counts.expected(row.workload.kindFor(contestant), series.calls())
                    .toString());
            cells.add(contestant.isOurs() ? judge(row, contestant, results, complete) : "");
            lines.add(cells);
        });
        table(head, lines);
    }

    private String judge(Row row, Contestant ours, Map<Contestant, List<Series>> results, boolean complete) {
        Function<Contestant, Series> series =
                each -> requireNonNull(results.get(each)).get(0);
        ToDoubleFunction<Contestant> rate = each -> series.apply(each).median(Round::perSecond);
        Function<Contestant, double[]> ratios = peer -> series.apply(ours).ratiosTo(series.apply(peer));
        Optional<Contestant> best = results.keySet().stream()
                .filter(peer -> !peer.isOurs() && row.compares(ours, peer))
                .min(Comparator.comparingDouble(peer -> Series.median(ratios.apply(peer))));
        if (best.isEmpty()) {
            return "";
        }
        double ratio = Series.median(ratios.apply(best.get()));
        String shown = describe(ratios.apply(best.get()));
        String target = format("%.1fx", row.target);
        String verdict = !complete ? "incomplete" : ratio >= row.target ? "met" : "**missed**";
        verdicts.add(List.of(
                Names.of(row),
                Names.of(ours) + format(" %,.0f/s", rate.applyAsDouble(ours)),
                Names.of(best.get()) + format(" %,.0f/s", rate.applyAsDouble(best.get())),
                shown,
                target,
                verdict));
        return shown + " of " + Names.of(best.get()) + ", target " + target + ": " + verdict;
    }

    private void growth(Map<Contestant, List<Series>> results) {
        List<List<String>> lines = new ArrayList<>();
        results.forEach((contestant, all) -> {
            for (Series few : all) {
                for (Series many : all) {
                    if (many.label().equals(few.label()) && many.size() > few.size()) {
                        double before = few.median(Round::microsEach);
                        double after = many.median(Round::microsEach);
                        lines.add(List.of(
                                Names.of(contestant),
                                few.label(),
                                format("%,.2f", before),
                                spread(few, Round::microsEach),
                                format("%,.2f", after),
                                spread(many, Round::microsEach),
                                describe(few.ratiosTo(many))));
                    }
                }
            }
        });
        table(
                List.of("Contestant", "Work", "us each at 10,000", "Spread", "us each at 100,000", "Spread", "Growth"),
                lines);
    }

    private void starts(Map<Contestant, List<Series>> results) {
        List<List<String>> lines = new ArrayList<>();
        results.forEach((contestant, all) -> lines.add(List.of(
                Names.of(contestant),
                format("%,.0f", all.get(0).median(Round::nanos) / 1e6),
                spread(all.get(0), Round::nanos))));
        table(List.of("Contestant", "Milliseconds", "Spread"), lines);
    }

    private void table(List<String> head, List<List<String>> lines) {
        if (lines.isEmpty()) {
            return;
        }
        out.println("| " + String.join(" | ", head) + " |");
        out.println("|---" + "|--:".repeat(head.size() - 1) + "|");
        lines.forEach(cells -> out.println("| " + String.join(" | ", cells) + " |"));
        out.println();
    }

    /** The median is rounded down, so that a miss never looks like the target. */
    private static String describe(double[] ratios) {
        int quarter = ratios.length / 4;
        return format("%.2fx", Math.floor(Series.median(ratios) * 100) / 100)
                + format(" (%.2f", ratios[quarter])
                + format(" to %.2f)", ratios[ratios.length - 1 - quarter]);
    }

    private static String spread(Series series, ToDoubleFunction<Round> figure) {
        return format("%.0f%%", series.spread(figure) * 100) + (series.steady() ? "" : " (warming)");
    }

    private static String format(String pattern, double value) {
        return String.format(Locale.ROOT, pattern, value);
    }
}
