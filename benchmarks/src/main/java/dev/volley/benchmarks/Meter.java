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

    private static final double SLICE_SECONDS = 0.5;
    private static final double BUSY_SHARE = 0.3;
    private static final int WINDOW = 4;
    private static final double MAX_GAIN = 0.05;
    private static final double MAX_COMPILING_SHARE = 0.05;

    private final CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    private final Load load;

    private Meter(Load load) {
        this.load = load;
    }

    static Series measure(Workload workload, Pace pace, Origin origin, Load load) throws Exception {
        return measure(workload, pace, origin, List.of(load)).get(0);
    }

    /** Each load has one round in every turn, so that they can be compared with each other. */
    static List<Series> measure(Workload workload, Pace pace, Origin origin, List<Load> loads) throws Exception {
        List<Series> all = new ArrayList<>();
        for (Load load : loads) {
            boolean steady = new Meter(load).warm(workload.callers, System.nanoTime() + (long) (pace.warmUp() * 1e9));
            all.add(new Series(workload, "", 0, new ArrayList<>(), steady));
        }
        for (int i = 0; i < pace.rounds(); i++) {
            origin.awaitTurn();
            if (i == 0 && workload == Workload.IN_FLIGHT) {
                // A client may have closed its thousands of idle connections while the others warmed up.
                var unused = loads.get(0).run(workload.callers, pace.warmUp() / 2);
            }
            for (int k = 0; k < loads.size(); k++) {
                // The processor's caches hold another contestant's code by now.
                var unused = loads.get(k).run(workload.callers, pace.seconds() / 4);
                all.get(k).rounds().add(loads.get(k).run(workload.callers, pace.seconds()));
            }
        }
        origin.awaitTurn();
        return all;
    }

    /** Returns true once the rate has stopped rising and the compiler is nearly idle, or false at the deadline. */
    private boolean warm(int callers, long deadline) throws Exception {
        List<Double> rates = new ArrayList<>();
        List<Long> compiledMillis = new ArrayList<>();
        while (System.nanoTime() - deadline < 0) {
            compiledMillis.add(compiler.getTotalCompilationTime());
            // Many busy callers take paths that one does not, but leave the compiler a small share of two cores.
            rates.add(load.run(callers, SLICE_SECONDS * BUSY_SHARE).perSecond());
            var unused = load.run(1, SLICE_SECONDS * (1 - BUSY_SHARE));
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
