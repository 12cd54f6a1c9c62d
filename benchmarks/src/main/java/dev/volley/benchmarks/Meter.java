package dev.volley.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;

/** Warms a load up until its rate is steady, and then takes the rounds that count. */
final class Meter {
    /** Runs a load for a time, and throws if the origin's count contradicts it. */
    @FunctionalInterface
    interface Load {
        Round run(int callers, double seconds) throws Exception;
    }

    private static final double SLICE_SECONDS = 0.25;
    private static final int WINDOW = 2;
    private static final double MAX_GAIN = 0.05;
    private static final double MAX_COMPILING_SHARE = 0.15;

    private final CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    private final Load load;

    private Meter(Load load) {
        this.load = load;
    }

    static Series measure(Workload workload, Pace pace, Origin origin, Load load) throws Exception {
        Meter meter = new Meter(load);
        long start = System.nanoTime();
        if (pace.cold() && workload.callers > 1) {
            // Many busy callers would leave the compiler's one thread a small share of two cores.
            meter.warm(1, start + (long) (pace.warmUp() * 0.8e9));
        }
        boolean steady = meter.warm(workload.callers, start + (long) (pace.warmUp() * 1e9));
        List<Round> rounds = new ArrayList<>();
        for (int i = 0; i < pace.rounds(); i++) {
            origin.awaitTurn();
            // The processor's caches hold another contestant's code by now.
            var unused = load.run(workload.callers, pace.seconds() / 4);
            rounds.add(load.run(workload.callers, pace.seconds()));
        }
        origin.awaitTurn();
        return new Series(workload, "", 0, rounds, steady);
    }

    /** Returns true once the rate has stopped rising and the compiler is nearly idle, or false at the deadline. */
    private boolean warm(int callers, long deadline) throws Exception {
        List<Double> rates = new ArrayList<>();
        List<Long> compiledMillis = new ArrayList<>();
        while (System.nanoTime() - deadline < 0) {
            compiledMillis.add(compiler.getTotalCompilationTime());
            rates.add(load.run(callers, SLICE_SECONDS).perSecond());
            int count = rates.size();
            if (count >= 2 * WINDOW) {
                double gain = sum(rates.subList(count - WINDOW, count))
                                / sum(rates.subList(count - 2 * WINDOW, count - WINDOW))
                        - 1;
                double compiling = (compiler.getTotalCompilationTime() - compiledMillis.get(count - 2 * WINDOW)) / 1e3;
                if (gain < MAX_GAIN && compiling < MAX_COMPILING_SHARE * 2 * WINDOW * SLICE_SECONDS) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }
}
