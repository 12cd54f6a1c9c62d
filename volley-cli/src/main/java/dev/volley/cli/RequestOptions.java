package dev.volley.cli;

import dev.volley.Body;
import dev.volley.Method;
import dev.volley.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.MissingParameterException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that say what is sent. Each means what it does in curl. */
final class RequestOptions {
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String BINARY = "--data-binary";
    private static final Set<String> ALWAYS_SENT = Set.of("accept", "accept-encoding", "host", "user-agent");
    /** Files up to this size are read at once, which also serves those that misstate their size, as in /proc. */
    private static final long MAX_READ_BYTES = 1 << 20;

    private record Part(String argument, boolean binary) {}

    /** Collects the values of both data options in one list, as their order is that of the body. */
    static final class Collector implements IParameterConsumer {
        @Override
        @SuppressWarnings("JdkObsolete") // The Stack is picocli's.
        public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
            if (args.isEmpty()) {
                throw new MissingParameterException(command.commandLine(), option, "Missing data");
            }
            List<Part> parts = command.findOption(BINARY).getValue();
            parts.add(new Part(args.pop(), ((OptionSpec) option).longestName().equals(BINARY)));
        }
    }

    @Option(
            names = {"-X", "--request"},
            paramLabel = "METHOD",
            description = "Use this method. The default is GET, or POST with data.")
    @Nullable
    String method;

    @Option(
            names = {"-H", "--header"},
            paramLabel = "HEADER",
            description = "Send 'Name: value', or each line of @FILE. 'Name;' sends an empty value.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = {"-d", "--data"},
            paramLabel = "DATA",
            parameterConsumer = Collector.class,
            description = "Send DATA, as a form unless -H gives a Content-Type. @FILE and @- read a file"
                    + " or standard input, without its line breaks. Repeats are joined with &.")
    @Nullable
    String declaresData;

    @Option(
            names = BINARY,
            paramLabel = "DATA",
            parameterConsumer = Collector.class,
            description = "As -d, but a file is sent byte for byte.")
    private List<Part> parts = new ArrayList<>();

    /** Reads the files that the options name, and refuses what could be sent to no URL. */
    RequestTemplate read(Terminal terminal) {
        try {
            RequestTemplate template = new RequestTemplate(
                    method != null ? Method.of(method) : parts.isEmpty() ? Method.GET : Method.POST,
                    readHeaders(terminal),
                    parts.isEmpty() ? null : readBody(terminal));
            // This request is only made, for the API's checks, and never sent.
            template.fill(() -> Request.of(template.method(), "http://localhost/", Void.class));
            return template;
        } catch (IllegalArgumentException e) {
            throw Failure.usage(String.valueOf(e.getMessage()));
        }
    }

    private List<Map.Entry<String, String>> readHeaders(Terminal terminal) {
        List<Map.Entry<String, String>> fields = new ArrayList<>();
        for (String header : headers) {
            if (header.startsWith("@")) {
                new String(readFile(header, terminal), terminal.charset)
                        .lines()
                        .filter(line -> !line.isBlank())
                        .forEach(line -> addHeader(line, fields));
            } else {
                addHeader(header, fields);
            }
        }
        return fields;
    }

    private void addHeader(String line, List<Map.Entry<String, String>> fields) {
        int colon = line.indexOf(':');
        if (colon < 0 && line.endsWith(";")) {
            fields.add(Map.entry(line.substring(0, line.length() - 1), ""));
            return;
        } else if (colon < 0) {
            throw Failure.usage("-H takes 'Name: value', and one has no colon");
        }
        String name = line.substring(0, colon);
        String value = line.substring(colon + 1).strip();
        String lower = name.toLowerCase(Locale.ROOT);
        if (!value.isEmpty()) {
            fields.add(Map.entry(name, value));
        } else if (ALWAYS_SENT.contains(lower) || (lower.equals("content-type") && !parts.isEmpty())) {
            // To curl, a name without a value means "do not send this one".
            throw Failure.usage("The header " + name + " cannot be left out");
        }
    }

    private Body readBody(Terminal terminal) {
        Part first = parts.get(0);
        if (parts.size() == 1 && first.binary() && first.argument().matches("(?s)@(?!-$).+")) {
            Path file = Path.of(first.argument().substring(1));
            if (Files.isRegularFile(file) && file.toFile().length() > MAX_READ_BYTES) {
                return Body.file(file, FORM);
            }
        }
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        for (Part part : parts) {
            if (body.size() > 0) {
                body.write('&');
            }
            if (!part.argument().startsWith("@")) {
                body.writeBytes(part.argument().getBytes(terminal.charset));
            } else if (part.binary()) {
                body.writeBytes(readFile(part.argument(), terminal));
            } else {
                for (byte b : readFile(part.argument(), terminal)) {
                    if (b != '\r' && b != '\n' && b != 0) {
                        body.write(b);
                    }
                }
            }
        }
        return Body.of(body.toByteArray(), FORM);
    }

    private static byte[] readFile(String argument, Terminal terminal) {
        String name = argument.substring(1);
        try {
            return name.equals("-") ? terminal.in.readAllBytes() : Files.readAllBytes(Path.of(name));
        } catch (IOException e) {
            throw new Failure("Cannot read " + name + ": " + Failure.reason(e));
        } catch (OutOfMemoryError e) {
            throw new Failure("Cannot read " + name + ": it is too large; a lone --data-binary @FILE is streamed");
        }
    }
}
