package dev.volley.benchmarks;

import dev.volley.benchmarks.clients.Client;
import dev.volley.benchmarks.clients.Contestant;
import java.io.IOException;
import java.nio.file.Path;

/** The main class of a JVM whose start is timed. It loads next to nothing but the contestant. */
final class FirstResponse {
    /** Written to standard output once the response is there. No message of the JVM contains it. */
    static final int SIGNAL = 0;

    private FirstResponse() {}

    /** Takes the contestant, the workload, the cache's folder and the URL. */
    public static void main(String[] args) throws IOException, InterruptedException {
        try (Client client =
                Contestant.valueOf(args[0]).open(Workload.valueOf(args[1]).setup(Path.of(args[2])))) {
            client.get(args[3]);
            System.out.write(SIGNAL);
            System.out.flush();
        }
        System.exit(0);
    }
}
