package dev.volley.stack.jdk.internal;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Settings;
import dev.volley.stack.jdk.JdkStack;

/** Offers {@link JdkStack} under the name {@code jdk}. */
public final class JdkStackProvider implements HttpStackProvider {
    @Override
    public String name() {
        return "jdk";
    }

    @Override
    public int priority() {
        return 200;
    }

    @Override
    public HttpStack create(Settings settings, ConnectionOptions options) {
        return new JdkStack(options);
    }
}
