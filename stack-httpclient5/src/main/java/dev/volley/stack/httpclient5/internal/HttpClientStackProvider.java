package dev.volley.stack.httpclient5.internal;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Settings;
import dev.volley.stack.httpclient5.HttpClientStack;
import java.util.Optional;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.core5.http.io.HttpClientConnection;

/** Supplies the stack {@code httpclient5}, the first choice among Volley's own. Thread-safe. */
public final class HttpClientStackProvider implements HttpStackProvider {
    /** For {@link java.util.ServiceLoader}. */
    public HttpClientStackProvider() {}

    @Override
    public String name() {
        return "httpclient5";
    }

    @Override
    public int priority() {
        return 400;
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // Loads one class of each jar, so that a missing one is a LinkageError here and not in a request.
        Class<?>[] unused = {SystemDefaultDnsResolver.class, HttpClientConnection.class};
        return Optional.empty();
    }

    @Override
    public HttpStack create(Settings settings, ConnectionOptions options) {
        return new HttpClientStack(options);
    }
}
