package dev.volley.stack.hurl;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.testkit.HttpStackContract;

class HurlStackTest extends HttpStackContract {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return new HurlStack(options);
    }
}
