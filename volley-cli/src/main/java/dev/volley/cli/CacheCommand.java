package dev.volley.cli;

import dev.volley.HttpCache;
import dev.volley.RequestQueue;
import dev.volley.Url;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code volley cache} and its three commands. */
@Command(
        name = "cache",
        description = "Show and manage the stored responses.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {
            "%nThese act on the cache that 'volley get' uses. For an application's, add",
            "  --set volley.cache.disk.dir=DIR  or  --set volley.cache.redis.url=URL"
        })
final class CacheCommand {
    private final Terminal terminal;
    private final Map<String, String> settings;
    private final Warnings warnings;

    private CacheCommand(Terminal terminal, Map<String, String> settings, Warnings warnings) {
        this.terminal = terminal;
        this.settings = settings;
        this.warnings = warnings;
    }

    static CommandLine parser(Terminal terminal, Map<String, String> settings, Warnings warnings) {
        CacheCommand cache = new CacheCommand(terminal, settings, warnings);
        return new CommandLine(cache)
                .addSubcommand(cache.new Ls())
                .addSubcommand(cache.new Rm())
                .addSubcommand(cache.new Clear());
    }

    @Command(name = "ls", description = "List the stored responses. Query values are hidden.")
    final class Ls implements Action {
        @Override
        public boolean run() {
            List<HttpCache.Entry> entries = withCache("Cannot list the cache", CacheCommand::entries);
            entries.sort(Comparator.comparing(HttpCache.Entry::url).thenComparing(HttpCache.Entry::storedAt));
            Instant now = Instant.now();
            List<List<String>> rows =
                    new ArrayList<>(List.of(List.of("STATUS", "BYTES", "STORED", "FRESH UNTIL", "URL")));
            for (HttpCache.Entry entry : entries) {
                rows.add(List.of(
                        Integer.toString(entry.statusCode()),
                        Long.toString(entry.size()),
                        time(entry.storedAt()),
                        entry.freshUntil().isAfter(now) ? time(entry.freshUntil()) : "stale",
                        entry.url()));
            }
            if (!entries.isEmpty()) {
                terminal.printTable(rows);
            }
            return true;
        }
    }

    @Command(name = "rm", description = "Remove what is stored for URLs, in all variants and for all credentials.")
    final class Rm implements Action {
        @Parameters(
                arity = "1..*",
                paramLabel = "URL",
                description = "A URL as it was requested, with its whole query.")
        List<String> urls = new ArrayList<>();

        @Override
        public boolean run() {
            List<Url> parsed = urls.stream().map(CacheCommand::parse).toList();
            long removed = withCache("Cannot remove from the cache", cache -> {
                long before = count(cache, parsed);
                parsed.forEach(url -> cache.invalidate(url.encoded()));
                return Math.max(0, before - count(cache, parsed));
            });
            terminal.print("Removed " + removed + (removed == 1 ? " entry" : " entries"));
            return true;
        }
    }

    @Command(name = "clear", description = "Remove every stored response.")
    final class Clear implements Action {
        @Override
        public boolean run() {
            terminal.print(withCache("Cannot clear the cache", cache -> {
                cache.clear();
                return "Cleared the cache";
            }));
            return true;
        }
    }

    /** A queue only logs most faults of its store, so here a warning is an error. */
    private <T> T withCache(String failure, Function<HttpCache, T> work) {
        warnings.hold();
        T result;
        try (Session session = new Session()) {
            RequestQueue queue = session.open(settings);
            // After a misspelt key or a skipped provider, this is not the cache that was meant.
            warnings.failIfAny(failure);
            if (Session.chosen(queue, "cache")
                    .filter(name -> !name.equals("none"))
                    .isEmpty()) {
                throw new Failure(failure + ": none is in use; 'volley providers' tells why");
            }
            try {
                result = work.apply(queue.cache());
            } catch (RuntimeException e) {
                // What the store logged is safe to show, which the message of its exception may not be.
                warnings.failIfAny(failure);
                throw new Failure(failure + ": the store threw " + e.getClass().getName());
            }
        }
        warnings.failIfAny(failure);
        return result;
    }

    private static List<HttpCache.Entry> entries(HttpCache cache) {
        List<HttpCache.Entry> entries = new ArrayList<>();
        cache.forEach(entries::add);
        return entries;
    }

    /**
     * A listing hides query values, so URLs that differ only there are counted together. That cancels out when two
     * counts are subtracted.
     */
    private static long count(HttpCache cache, List<Url> urls) {
        List<String> shown = urls.stream().map(Url::toString).toList();
        return entries(cache).stream()
                .filter(entry -> shown.contains(entry.url()))
                .count();
    }

    private static Url parse(String text) {
        try {
            return Url.parse(text);
        } catch (IllegalArgumentException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }

    private static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.SECONDS).toString();
    }
}
