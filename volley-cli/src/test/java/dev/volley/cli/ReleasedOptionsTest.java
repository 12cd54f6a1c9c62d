package dev.volley.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Holds the command line to the listing of release 0.1.0, which nothing rewrites. */
class ReleasedOptionsTest {
    @Test
    void everyReleasedCommandAndOptionStillTakesTheSameArguments() throws IOException {
        List<String> lost = new ArrayList<>(Files.readAllLines(Path.of("../api/0.1.0/cli.txt")));
        OutputStream nowhere = OutputStream.nullOutputStream();
        Terminal terminal =
                new Terminal(InputStream.nullInputStream(), nowhere, new PrintStream(nowhere, true, UTF_8), UTF_8);
        try (Warnings warnings = new Warnings(terminal)) {
            lost.removeAll(describe(new VolleyCommand().parser(terminal, warnings)));
        }
        assertEquals(List.of(), lost, "This would break scripts written for 0.1.0. Change the code, not the listing");
    }

    /** A command's own line names what it cannot do without, so that a new required argument is a change too. */
    private static List<String> describe(CommandLine command) {
        CommandLine.Model.CommandSpec spec = command.getCommandSpec();
        String name = spec.qualifiedName();
        List<String> lines = new ArrayList<>();
        lines.add(name + ": requires "
                + spec.args().stream()
                        .filter(ArgSpec::required)
                        .map(ArgSpec::paramLabel)
                        .toList());
        spec.positionalParameters().forEach(operand -> lines.add(name + ": takes " + operand.arity()));
        for (OptionSpec option : spec.options()) {
            for (String spelling : option.names()) {
                lines.add(name + " " + spelling + ": takes " + option.arity());
            }
        }
        command.getSubcommands().values().forEach(subcommand -> lines.addAll(describe(subcommand)));
        return lines;
    }
}
