package dev.volley.cli;

import dev.volley.ConfigurationException;
import dev.volley.VolleyError;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.module.ModuleDescriptor;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The top of the command line: the options of every command, and the one place where a fault becomes a status. */
@Command(
        name = "volley",
        description = "Fetches URLs through Volley's request queue and HTTP cache.",
        synopsisSubcommandLabel = "COMMAND",
        footer = "%nRun 'volley COMMAND --help' for a command's options.")
final class VolleyCommand {
    /** What a shell reports for a program that SIGPIPE ended. */
    private static final int CLOSED_PIPE = 141;

    private static final int INTERRUPTED = 130;

    private final Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(names = "--version", versionHelp = true, description = "Show the version.")
    boolean version;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            scope = ScopeType.INHERIT,
            description = "Give a setting, such as volley.timeout=30s.")
    void set(List<String> pairs) {
        for (String pair : pairs) {
            int equals = pair.indexOf('=');
            if (equals < 0 || !pair.substring(0, equals).matches("volley\\.[\\w.-]+")) {
                throw Failure.usage("--set takes volley.KEY=VALUE, such as volley.timeout=30s");
            }
            settings.put(pair.substring(0, equals), pair.substring(equals + 1));
        }
    }

    /** Runs a command line, and returns its exit status. */
    static int run(Terminal terminal, String... args) {
        int status = 0;
        try (Warnings warnings = new Warnings(terminal)) {
            status = execute(new VolleyCommand().parser(terminal, warnings), terminal, args);
        } catch (RuntimeException | Error e) {
            if (terminal.out.failure() == null) {
                status = report(e, terminal);
            }
        }
        IOException unwritten = terminal.out.failure();
        if (unwritten == null) {
            return status;
        } else if (StandardOutput.isClosedPipe(unwritten)) {
            return CLOSED_PIPE;
        }
        terminal.complain("Cannot write to standard output: " + Failure.reason(unwritten));
        return Failure.FAILED;
    }

    CommandLine parser(Terminal terminal, Warnings warnings) {
        CommandLine parser = new CommandLine(this)
                .addSubcommand(new GetCommand(terminal, settings))
                .addSubcommand(CacheCommand.parser(terminal, settings, warnings))
                .addSubcommand(new ProvidersCommand(terminal, settings))
                .addSubcommand(new DemoCommand(terminal, settings))
                // As in curl, @file belongs to an option, a value may look like an option, and the last -X wins.
                .setExpandAtFiles(false)
                .setAllowOptionsAsOptionParameters(true)
                .setAllowSubcommandsAsOptionParameters(true)
                .setOverwrittenOptionsAllowed(true)
                .setInterpolateVariables(false)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(new PrintWriter(terminal.out, true, terminal.charset));
        parser.getCommandSpec().version("volley " + release());
        return parser;
    }

    private static int execute(CommandLine parser, Terminal terminal, String[] args) {
        for (String arg : args) {
            if (arg.indexOf('\uFFFD') >= 0) {
                throw Failure.usage("An argument is not text in the locale's charset, " + terminal.charset
                        + ": use a UTF-8 locale, or send bytes with --data-binary @FILE");
            }
        }
        CommandLine.ParseResult parsed = parser.parseArgs(args);
        if (CommandLine.executeHelpRequest(parsed) != null) {
            return 0;
        }
        List<CommandLine> path = parsed.asCommandLineList();
        CommandLine last = path.get(path.size() - 1);
        if (last.getCommand() instanceof Action action) {
            return action.run() ? 0 : Failure.FAILED;
        }
        last.getUsageMessage().lines().forEach(terminal::note);
        return Failure.USAGE;
    }

    private static int report(Throwable fault, Terminal terminal) {
        if (fault instanceof CancellationException) {
            return INTERRUPTED;
        } else if (fault instanceof ParameterException misuse) {
            terminal.complain(UsageErrors.describe(misuse));
            return Failure.USAGE;
        } else if (fault instanceof Failure
                || fault instanceof VolleyError
                || fault instanceof ConfigurationException) {
            terminal.complain(String.valueOf(fault.getMessage()).replaceAll("\\s*\\R\\s*", " "));
        } else {
            // The message of an unexpected exception may hold a secret, so it is not shown.
            StackTraceElement[] trace = fault.getStackTrace();
            terminal.complain(
                    "Failed with " + fault.getClass().getName() + (trace.length > 0 ? " at " + trace[0] : ""));
        }
        return fault instanceof Failure failure ? failure.status : Failure.FAILED;
    }

    private static String release() {
        return Optional.ofNullable(Main.class.getModule().getDescriptor())
                .flatMap(ModuleDescriptor::rawVersion)
                .or(() -> Optional.ofNullable(Main.class.getPackage().getImplementationVersion()))
                .orElse("(unpackaged)");
    }
}
