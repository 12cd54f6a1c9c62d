package dev.volley.cli;

import dev.volley.ProviderReport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code volley providers}. */
@Command(name = "providers", description = "List the plugins that were found, which were chosen, and why.")
final class ProvidersCommand implements Action {
    private final Terminal terminal;
    private final Map<String, String> settings;

    @Mixin
    StackOption stack = new StackOption();

    ProvidersCommand(Terminal terminal, Map<String, String> settings) {
        this.terminal = terminal;
        this.settings = settings;
    }

    @Override
    public boolean run() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("ROLE", "NAME", "STATE", "WHY")));
        try (Session session = new Session()) {
            for (ProviderReport report : session.open(stack.addedTo(settings)).providers()) {
                rows.add(List.of(report.role(), report.name(), report.chosen() ? "chosen" : "-", report.reason()));
            }
        }
        terminal.printTable(rows);
        return true;
    }
}
