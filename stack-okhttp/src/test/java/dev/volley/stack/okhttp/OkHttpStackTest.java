package dev.volley.stack.okhttp;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.stack.okhttp.internal.OkHttpStackProvider;
import dev.volley.testkit.HttpStackContract;

class OkHttpStackTest extends HttpStackContract {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new OkHttpStackProvider().create(Settings.defaults(), options);
    }
}
