package dev.volley.benchmarks;

import java.io.Serializable;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The rounds of one measurement.
 *
 * @param label what was measured, where a workload has several series
 * @param size the number of entries or waiting requests, where a workload varies it; or the KiB held in flight
 * @param steady false if the warm-up ran out of time
 */
record Series(Workload workload, String label, int size, List<Round> rounds, boolean steady) implements Serializable {
    Series at(String label, int size) {
        return new Series(workload, label, size, rounds, steady);
    }

    double median(ToDoubleFunction<Round> figure) {
        return median(rounds.stream().mapToDouble(figure).sorted().toArray());
    }

    static double median(double[] sorted) {
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    /** Returns the distance from the lowest to the highest value as a share of the median. */
    double spread(ToDoubleFunction<Round> figure) {
        var range = rounds.stream().mapToDouble(figure).summaryStatistics();
        return (range.getMax() - range.getMin()) / median(figure);
    }

    /** Returns this series' rate over the other's in each turn, from the lowest up. */
    double[] ratiosTo(Series other) {
        return IntStream.range(0, Math.min(rounds.size(), other.rounds.size()))
                .mapToDouble(
                        i -> rounds.get(i).perSecond() / other.rounds.get(i).perSecond())
                .sorted()
                .toArray();
    }

    long calls() {
        return rounds.stream().mapToLong(Round::calls).sum();
    }
}
