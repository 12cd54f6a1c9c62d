package dev.volley.stack.okhttp.internal;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Settings;
import dev.volley.stack.okhttp.OkHttpStack;
import java.util.Optional;
import kotlin.Unit;
import okhttp3.Call;
import okio.Source;

/** Supplies the stack {@code okhttp}. Thread-safe. */
public final class OkHttpStackProvider implements HttpStackProvider {
    /** For {@link java.util.ServiceLoader}. */
    public OkHttpStackProvider() {}

    @Override
    public String name() {
        return "okhttp";
    }

    @Override
    public int priority() {
        return 300;
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // Loads one class of each jar, so that a missing one is a LinkageError here and not in a request.
        Class<?>[] unused = {Call.class, Source.class, Unit.class};
        return Optional.empty();
    }

    @Override
    public HttpStack create(Settings settings, ConnectionOptions options) {
        return new OkHttpStack(options);
    }
}
