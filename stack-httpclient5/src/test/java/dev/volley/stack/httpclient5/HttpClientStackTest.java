package dev.volley.stack.httpclient5;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.stack.httpclient5.internal.HttpClientStackProvider;
import dev.volley.testkit.HttpStackContract;

class HttpClientStackTest extends HttpStackContract {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new HttpClientStackProvider().create(Settings.defaults(), options);
    }
}
