package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Contestant;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Runs contestants one at a time, each in a JVM of its own, and remembers what two rows share. */
final class Trials {
    private record Key(Workload workload, Contestant contestant) {}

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

    Outcome outcome(Workload workload, Contestant contestant) throws IOException, InterruptedException {
        Outcome earlier = known.get(new Key(workload, contestant));
        if (earlier != null) {
            return earlier;
        }
        List<Workload> together = workload == Workload.NO_CACHE_1
                        && isWanted(Workload.NO_CACHE_16, contestant)
                        && !known.containsKey(new Key(Workload.NO_CACHE_16, contestant))
                ? List.of(workload, Workload.NO_CACHE_16)
                : List.of(workload);
        boolean leavesEntries = workload == Workload.SCALE_DISK && isWanted(Workload.FIRST_HIT, contestant);
        Path folder =
                workspace.resolve(Names.of(leavesEntries ? Workload.FIRST_HIT : workload) + "-" + Names.of(contestant));
        Outcome outcome;
        try {
            outcome = workload.kind == Workload.Kind.FIRST_RESPONSE
                    ? timeStarts(workload, contestant, folder)
                    : work(together, contestant, folder);
        } catch (IllegalStateException e) {
            outcome = Outcome.failed(e);
        }
        if (!leavesEntries || outcome.failure() != null) {
            workspace.delete(folder);
        }
        for (Workload each : together) {
            known.put(new Key(each, contestant), outcome.only(each));
        }
        return outcome.only(workload);
    }

    private boolean isWanted(Workload workload, Contestant contestant) {
        return options.rows().stream()
                .anyMatch(row -> row.workload == workload
                        && row.contestants(options.contestants()).contains(contestant));
    }

    private Outcome work(List<Workload> workloads, Contestant contestant, Path folder)
            throws IOException, InterruptedException {
        Path result = workspace.resolve("outcome");
        Pace pace = options.pace();
        List<Object> arguments = new ArrayList<>(List.of(
                result, nginx.port(), nginx.log(), contestant, folder, pace.seconds(), pace.rounds(), pace.warmUp()));
        arguments.addAll(workloads);
        Process process = start(jvms.command(contestant, workloads.get(0), Worker.class, arguments));
        finish(process);
        return Outcome.read(result);
    }

    private Outcome timeStarts(Workload workload, Contestant contestant, Path folder)
            throws IOException, InterruptedException {
        boolean filled = workload.urls > 0;
        if (filled && !Files.exists(folder)) {
            Outcome filling = work(List.of(workload), contestant, folder);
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
            Process process = start(command);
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
    private Process start(ProcessBuilder command) throws IOException {
        Process process = workspace.start(command);
        Pace pace = options.pace();
        long limit = 180 + (long) (4 * (pace.warmUp() + pace.rounds() * pace.seconds()));
        CompletableFuture.delayedExecutor(limit, TimeUnit.SECONDS).execute(process::destroyForcibly);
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
