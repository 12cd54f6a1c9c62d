package dev.volley.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Error messages for a wrong command line. Picocli's own messages repeat the arguments, which may hold a token or a
 * password.
 */
final class UsageErrors {
    private static final Pattern OPTION = Pattern.compile("--[a-zA-Z0-9-]{1,30}|-[a-zA-Z0-9]");

    private UsageErrors() {}

    static String describe(ParameterException e) {
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        return problem(e) + "; see '" + command + " --help'";
    }

    private static String problem(ParameterException e) {
        if (e.getCause() instanceof Failure failure) {
            return String.valueOf(failure.getMessage());
        } else if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            return unknown(unmatched.getUnmatched().get(0), e.getCommandLine());
        } else if (e instanceof MissingParameterException missing
                && !missing.getMissing().isEmpty()) {
            CommandLine.Model.ArgSpec first = missing.getMissing().get(0);
            return "Missing " + first.paramLabel()
                    + (first instanceof OptionSpec option ? " after " + option.longestName() : "");
        }
        return e.getArgSpec() instanceof OptionSpec option ? "Wrong use of " + option.longestName() : "Wrong arguments";
    }

    private static String unknown(String argument, CommandLine command) {
        Matcher option = OPTION.matcher(argument);
        if (option.lookingAt()) {
            return "Unknown option " + option.group();
        } else if (command.getSubcommands().isEmpty()) {
            return "Too many arguments";
        }
        return "Unknown command" + (argument.matches("[a-zA-Z]{1,12}") ? " '" + argument + "'" : "") + ", expected "
                + String.join(", ", command.getSubcommands().keySet());
    }
}
