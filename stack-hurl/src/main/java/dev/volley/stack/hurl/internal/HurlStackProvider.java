package dev.volley.stack.hurl.internal;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Settings;
import dev.volley.stack.hurl.HurlStack;

/** Offers {@link HurlStack} under the name {@code hurl}. */
public final class HurlStackProvider implements HttpStackProvider {
    @Override
    public String name() {
        return "hurl";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public HttpStack create(Settings settings, ConnectionOptions options) {
        return new HurlStack(options);
    }
}
