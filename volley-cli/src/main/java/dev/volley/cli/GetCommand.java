package dev.volley.cli;

import dev.volley.RequestQueue;
import dev.volley.VolleyError;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code volley get}. */
@Command(
        name = "get",
        description = "Fetch URLs, and write their bodies to standard output in order.",
        customSynopsis = "volley get [OPTION]... URL...",
        footer = {
            "%nRedirects are followed. A status of 400 or more is a failure, and only -i",
            "shows its body. After a failure the other URLs are still fetched, and the",
            "exit status is 1."
        })
final class GetCommand implements Action {
    /** A response that waits for its turn keeps its connection, so only a few are fetched side by side. */
    private static final int WINDOW = 4;

    private final Terminal terminal;
    private final Map<String, String> settings;

    @Mixin
    RequestOptions options = new RequestOptions();

    @Mixin
    StackOption stack = new StackOption();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Stream the body to FILE, past the cache; - is standard output."
                    + " The first -o is for the first URL, and so on.")
    List<String> outputs = new ArrayList<>();

    @Option(
            names = {"-i", "--include"},
            description = "Write the status and headers before the body.")
    boolean include;

    @Option(
            names = {"-v", "--verbose"},
            description = "Print on standard error what the cache did and why, and the timed steps.")
    boolean verbose;

    @Parameters(arity = "1..*", paramLabel = "URL", description = "An http or https URL.")
    List<String> urls = new ArrayList<>();

    GetCommand(Terminal terminal, Map<String, String> settings) {
        this.terminal = terminal;
        this.settings = settings;
    }

    @Override
    public boolean run() {
        if (outputs.size() > urls.size()) {
            throw Failure.usage("There are more -o options than URLs");
        } else if (outputs.contains("")) {
            throw Failure.usage("-o needs the name of a file");
        }
        RequestTemplate template = options.read(terminal);
        try (Session session = new Session()) {
            RequestQueue queue = session.open(stack.addedTo(settings));
            try {
                return fetchAll(new Transfer.Shared(session, queue, template, terminal, include, verbose));
            } catch (RuntimeException | Error e) {
                session.abandon();
                throw e;
            }
        }
    }

    private boolean fetchAll(Transfer.Shared shared) {
        boolean succeeded = true;
        Deque<Transfer> started = new ArrayDeque<>();
        int next = 0;
        for (int done = 0; done < urls.size(); done++) {
            for (; next < urls.size() && started.size() < WINDOW; next++) {
                started.add(new Transfer(shared, urls.get(next), next < outputs.size() ? outputs.get(next) : null));
            }
            try {
                started.remove().finish();
            } catch (VolleyError | Failure e) {
                shared.session().checkNotInterrupted();
                if (terminal.out.failure() != null) {
                    throw e;
                }
                // An invalid URL cannot be shown with its secrets hidden, so the message gives its position instead.
                boolean unnamed = e instanceof Failure && urls.size() > 1;
                terminal.complain((unnamed ? "URL " + (done + 1) + ": " : "") + e.getMessage());
                succeeded = false;
            }
        }
        return succeeded;
    }
}
