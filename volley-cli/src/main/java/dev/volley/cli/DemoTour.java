package dev.volley.cli;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.Response.Source;
import dev.volley.VolleyError;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;

/** The steps of the demonstration. Each prints what the queue and the origin report, and then checks it. */
final class DemoTour {
    private static final int DUPLICATES = 10;

    private final Terminal terminal;
    private final RequestQueue queue;
    private final DemoOrigin origin;

    private DemoTour(Terminal terminal, RequestQueue queue, DemoOrigin origin) {
        this.terminal = terminal;
        this.queue = queue;
        this.origin = origin;
    }

    /** Runs every step on a queue with an empty cache and one network thread, or throws at the first that fails. */
    static void run(Terminal terminal, RequestQueue queue) {
        // The origin holds the first of the duplicates until the others wait for it, or they would be plain hits.
        CountDownLatch waiters = new CountDownLatch(DUPLICATES - 1);
        queue.addEventListener((request, marker) -> {
            if (marker.name().equals("waiting-for-response")) {
                waiters.countDown();
            }
        });
        try (DemoOrigin origin = new DemoOrigin(waiters)) {
            terminal.print("Stack " + Session.chosen(queue, "stack").orElseThrow() + ", origin " + origin.url("/"));
            DemoTour tour = new DemoTour(terminal, queue, origin);
            tour.fetch("miss", DemoOrigin.FRESH, Source.NETWORK, List.of(200));
            tour.fetch("hit", DemoOrigin.FRESH, Source.CACHE, List.of(200));
            tour.fetch("miss", DemoOrigin.EXPIRING, Source.NETWORK, List.of(200));
            tour.fetch("304", DemoOrigin.EXPIRING, Source.REVALIDATED, List.of(200, 304));
            tour.merge();
            tour.prioritise();
        } catch (CompletionException e) {
            throw e.getCause() instanceof VolleyError error ? error : e;
        }
    }

    private void fetch(String step, String path, Source expected, List<Integer> expectedStatuses) {
        Response<String> response = queue.send(get(path));
        List<Integer> statuses = statuses(path);
        report(
                step,
                "GET " + path + ": source " + lower(response.source()) + "; " + describe(statuses),
                response.source() == expected
                        && DemoOrigin.bodyOf(path).equals(response.result())
                        && statuses.equals(expectedStatuses));
    }

    private void merge() {
        String path = DemoOrigin.GATED;
        List<CompletableFuture<Response<String>>> futures =
                Stream.generate(() -> queue.submit(get(path))).limit(DUPLICATES).toList();
        List<Response<String>> responses =
                futures.stream().map(CompletableFuture::join).toList();
        Map<Source, Long> sources = responses.stream().collect(groupingBy(Response::source, TreeMap::new, counting()));
        List<Integer> statuses = statuses(path);
        List<String> counts = sources.entrySet().stream()
                .map(source -> source.getValue() + " " + source.getKey())
                .toList();
        report(
                "merged",
                DUPLICATES + " x GET " + path + ": " + list(counts) + "; " + describe(statuses),
                sources.equals(Map.of(Source.NETWORK, 1L, Source.MERGED, DUPLICATES - 1L))
                        && responses.stream()
                                .allMatch(response -> DemoOrigin.bodyOf(path).equals(response.result()))
                        && statuses.equals(List.of(200)));
    }

    private void prioritise() {
        String prefix = "/priority/";
        List<Priority> added = List.of(Priority.LOW, Priority.NORMAL, Priority.HIGH, Priority.IMMEDIATE);
        queue.stop();
        List<CompletableFuture<Response<String>>> futures = added.stream()
                .map(priority -> queue.submit(
                        get(prefix + priority).setPriority(priority).setShouldCache(false)))
                .toList();
        queue.start();
        futures.forEach(CompletableFuture::join);
        List<Priority> seen = origin.visits(prefix).stream()
                .map(visit -> Priority.valueOf(visit.path().substring(prefix.length())))
                .toList();
        report(
                "priority",
                "added " + list(added) + "; origin saw " + list(seen),
                seen.equals(List.of(Priority.IMMEDIATE, Priority.HIGH, Priority.NORMAL, Priority.LOW)));
    }

    private Request<String> get(String path) {
        return Request.get(origin.url(path), String.class);
    }

    private List<Integer> statuses(String path) {
        return origin.visits(path).stream().map(DemoOrigin.Visit::status).toList();
    }

    private void report(String step, String facts, boolean behaved) {
        terminal.print(String.format("  %-9s %s", step, facts));
        if (!behaved) {
            throw new Failure("The demo's step '" + step + "' did not behave as it should");
        }
    }

    private static String describe(List<Integer> statuses) {
        return "origin saw " + statuses.size() + (statuses.size() == 1 ? " request (" : " requests (") + list(statuses)
                + ")";
    }

    private static String list(Collection<?> values) {
        return values.stream().map(DemoTour::lower).collect(joining(", "));
    }

    private static String lower(Object value) {
        return value.toString().toLowerCase(Locale.ROOT);
    }
}
