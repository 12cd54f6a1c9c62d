package dev.volley.cli;

import dev.volley.ProviderReport;
import dev.volley.RequestQueue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code volley demo}. */
@Command(
        name = "demo",
        description = "Show caching, merged duplicates and priorities on two stacks, against an origin on loopback.")
final class DemoCommand implements Action {
    private final Terminal terminal;
    private final Map<String, String> settings;

    @Mixin
    StackOption stack = new StackOption();

    DemoCommand(Terminal terminal, Map<String, String> settings) {
        this.terminal = terminal;
        this.settings = settings;
    }

    @Override
    public boolean run() {
        Map<String, String> given = stack.addedTo(settings);
        List<String> others = tour(given);
        if (others.isEmpty()) {
            throw new Failure("The demo's last step needs a second stack, and none was found");
        }
        // The one of lowest priority, which is least like the usual first.
        String other = others.get(others.size() - 1);
        terminal.print("");
        terminal.print("The same code, with " + StackOption.KEY + "=" + other + ":");
        given.put(StackOption.KEY, other);
        tour(given);
        terminal.print("");
        terminal.print("Every step behaved. Next, try: volley get -v URL");
        return true;
    }

    /** Returns the stacks that it did not use. */
    private List<String> tour(Map<String, String> given) {
        try (Session session = new Session()) {
            Map<String, String> all = new LinkedHashMap<>(given);
            // Whatever the user's settings say, nothing may leave loopback or touch a real cache.
            all.put("volley.proxy", "none");
            all.put("volley.cache", "disk");
            all.put("volley.cache.disk.dir", session.scratch().toString());
            // With one slot, the order in which requests leave the queue is the order in which they arrive.
            all.put("volley.network.threads", "1");
            RequestQueue queue = session.open(all);
            try {
                DemoTour.run(terminal, queue);
            } catch (RuntimeException e) {
                session.checkNotInterrupted();
                session.abandon();
                throw e;
            }
            return queue.providers().stream()
                    .filter(report -> report.role().equals("stack") && !report.chosen())
                    .map(ProviderReport::name)
                    .toList();
        }
    }
}
