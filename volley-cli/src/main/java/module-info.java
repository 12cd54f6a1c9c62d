/** The {@code volley} command. It exports nothing, and finds its plugins as any application does. */
module dev.volley.cli {
    requires static org.jspecify;
    requires dev.volley.engine;
    requires info.picocli;
    requires java.logging;
    requires jdk.httpserver;

    opens dev.volley.cli to
            info.picocli;
}
