package dev.volley.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.volley.benchmarks.clients.Contestant;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs contestants one at a time, each in a JVM of its own, and remembers what two rows share. */
final class Trials {
    private static final int MOST_EARLY_STARTS = 5;

    private record Key(Workload workload, Contestant contestant) {}

    private interface Trial {
        Outcome run() throws IOException, InterruptedException;
    }

    private final Map<Key, Outcome> known = new HashMap<>();
    private final Options options;
    private final Workspace workspace;
    private final Nginx nginx;
    private final Jvms jvms;

    Trials(Options options, Workspace workspace, Nginx nginx, Jvms jvms) {
        this.options = options;
        this.workspace = workspace;
        this.nginx = nginx;
        this.jvms = jvms;
    }

    Map<Contestant, Outcome> outcomes(Row row) throws IOException, InterruptedException {
        Workload workload = row.workload;
        // All who will be compared on this workload, in whichever row, take turns with each other.
        List<Contestant> fresh = Stream.of(Contestant.values())
                .filter(contestant ->
                        isWanted(workload, contestant) && !known.containsKey(new Key(workload, contestant)))
                .toList();
        if (workload.kind == Workload.Kind.FIRST_RESPONSE) {
            for (Contestant contestant : fresh) {
                keep(
                        List.of(workload),
                        contestant,
                        () -> timeStarts(workload, contestant, folderOf(workload, contestant)));
            }
        } else if (workload.isEarly()) {
            workEarly(workload, fresh);
        } else {
            work(workload, fresh);
        }
        for (Contestant contestant : fresh) {
            if (!leavesEntries(workload, contestant)
                    || outcome(workload, contestant).failure() != null) {
                workspace.delete(folderOf(workload, contestant));
            }
        }
        Map<Contestant, Outcome> outcomes = new EnumMap<>(Contestant.class);
        row.contestants(options.contestants())
                .forEach(contestant -> outcomes.put(contestant, outcome(workload, contestant)));
        return outcomes;
    }

    private Outcome outcome(Workload workload, Contestant contestant) {
        return requireNonNull(known.get(new Key(workload, contestant)));
    }

    private void keep(List<Workload> workloads, Contestant contestant, Trial trial)
            throws IOException, InterruptedException {
        Outcome outcome;
        try {
            outcome = trial.run();
        } catch (IllegalStateException e) {
            outcome = Outcome.failed(e);
        }
        for (Workload each : workloads) {
            known.put(new Key(each, contestant), outcome.only(each));
        }
    }

    private List<Workload> inOneJvm(Workload workload, Contestant contestant) {
        return workload == Workload.NO_CACHE_1
                        && isWanted(Workload.NO_CACHE_16, contestant)
                        && !known.containsKey(new Key(Workload.NO_CACHE_16, contestant))
                ? List.of(workload, Workload.NO_CACHE_16)
                : List.of(workload);
    }

    private boolean leavesEntries(Workload workload, Contestant contestant) {
        return workload == Workload.SCALE_DISK && isWanted(Workload.FIRST_HIT, contestant);
    }

    private Path folderOf(Workload workload, Contestant contestant) {
        Workload user = leavesEntries(workload, contestant) ? Workload.FIRST_HIT : workload;
        return workspace.resolve(Names.of(user) + "-" + Names.of(contestant));
    }

    private boolean isWanted(Workload workload, Contestant contestant) {
        return options.rows().stream()
                .anyMatch(row -> row.workload == workload
                        && row.contestants(options.contestants()).contains(contestant));
    }

    /** Warms each JVM up by itself, and then lets them take their rounds in turn. */
    private void work(Workload workload, List<Contestant> contestants) throws IOException, InterruptedException {
        Map<Contestant, Process> processes = new EnumMap<>(Contestant.class);
        List<Process> waiting = new ArrayList<>();
        for (Contestant contestant : contestants) {
            Process process = startWorker(inOneJvm(workload, contestant), contestant, contestants.size());
            processes.put(contestant, process);
            if (Turns.awaitEnd(process)) {
                waiting.add(process);
            }
        }
        Turns.share(waiting);
        for (Map.Entry<Contestant, Process> ended : processes.entrySet()) {
            keep(inOneJvm(workload, ended.getKey()), ended.getKey(), () -> collect(ended.getValue(), ended.getKey()));
        }
    }

    /** Each round is a new JVM that has the machine to itself, so that its compiler gets no time between turns. */
    private void workEarly(Workload workload, List<Contestant> contestants) throws IOException, InterruptedException {
        Map<Contestant, List<Round>> rounds = new EnumMap<>(Contestant.class);
        for (int i = 0; i < Math.min(options.pace().rounds(), MOST_EARLY_STARTS); i++) {
            for (Contestant contestant : contestants) {
                if (i > 0 && outcome(workload, contestant).failure() != null) {
                    continue;
                }
                keep(List.of(workload), contestant, () -> {
                    Outcome one = collect(startWorker(List.of(workload), contestant, 1), contestant);
                    List<Round> all = rounds.computeIfAbsent(contestant, first -> new ArrayList<>());
                    one.series().forEach(series -> all.addAll(series.rounds()));
                    return new Outcome(List.of(new Series(workload, "", 0, all, true)), one.failure());
                });
                workspace.delete(folderOf(workload, contestant));
            }
        }
    }

    private Process startWorker(List<Workload> workloads, Contestant contestant, int sharers) throws IOException {
        Pace pace = options.pace();
        List<Object> arguments = new ArrayList<>(List.of(
                resultOf(contestant),
                nginx.port(),
                nginx.log(),
                contestant,
                folderOf(workloads.get(0), contestant),
                pace.seconds(),
                pace.rounds(),
                pace.warmUp()));
        arguments.addAll(workloads);
        return start(jvms.command(contestant, workloads.get(0), Worker.class, arguments), sharers);
    }

    private Outcome collect(Process process, Contestant contestant) throws IOException, InterruptedException {
        finish(process);
        return Outcome.read(resultOf(contestant));
    }

    private Path resultOf(Contestant contestant) {
        return workspace.resolve("outcome-" + Names.of(contestant));
    }

    private Outcome timeStarts(Workload workload, Contestant contestant, Path folder)
            throws IOException, InterruptedException {
        boolean filled = workload.urls > 0;
        if (filled && !Files.exists(folder)) {
            Outcome filling = collect(startWorker(List.of(workload), contestant, 1), contestant);
            if (filling.failure() != null) {
                return filling;
            }
        }
        Origin origin = new Origin(nginx.port(), nginx.log());
        int starts = options.pace().rounds();
        List<Round> rounds = new ArrayList<>();
        for (int i = 0; i < starts; i++) {
            String url = origin.prefix(workload) + (long) workload.urls * i / starts;
            Path cache = filled ? folder : folder.resolve("start" + i);
            ProcessBuilder command =
                    jvms.command(contestant, workload, FirstResponse.class, List.of(contestant, workload, cache, url));
            long begun = System.nanoTime();
            Process process = start(command, 1);
            InputStream output = process.getInputStream();
            for (int next = output.read(); next != FirstResponse.SIGNAL && next != -1; next = output.read()) {
                System.err.write(next);
            }
            rounds.add(new Round(1, System.nanoTime() - begun, -1, 0, 0, 0));
            finish(process);
            origin.require(filled ? Counts.NONE : Counts.fetches(1), "the first response");
        }
        return new Outcome(List.of(new Series(workload, "", 0, rounds, true)), null);
    }

    /** A JVM that hangs is ended, so that it costs its own row and not the whole run. */
    private Process start(ProcessBuilder command, int sharers) throws IOException {
        Process process = workspace.start(command);
        Pace pace = options.pace();
        long limit = 180 + (long) (4 * (pace.warmUp() + pace.rounds() * pace.seconds()));
        CompletableFuture.delayedExecutor(limit * sharers, TimeUnit.SECONDS).execute(process::destroyForcibly);
        return process;
    }

    /** What the JVM prints, such as a recorder's messages, is kept out of the report. */
    private static void finish(Process process) throws IOException, InterruptedException {
        process.getInputStream().transferTo(System.err);
        if (process.waitFor() != 0) {
            throw new IllegalStateException("Its JVM failed or ran out of time, with status " + process.exitValue());
        }
    }
}
