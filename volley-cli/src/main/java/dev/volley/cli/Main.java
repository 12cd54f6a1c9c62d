package dev.volley.cli;

import dev.volley.RequestQueue;
import dev.volley.engine.Volley;

/** The entry point of the {@code volley} command. */
public final class Main {
    private Main() {}

    /** Lists the providers. */
    public static void main(String[] args) {
        try (RequestQueue queue = Volley.newRequestQueue()) {
            queue.providers().forEach(System.out::println);
        }
    }
}
