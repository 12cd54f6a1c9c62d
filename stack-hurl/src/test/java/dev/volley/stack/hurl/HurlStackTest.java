package dev.volley.stack.hurl;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.HttpStackContract;
import java.util.Map;
import java.util.ServiceLoader;

class HurlStackTest extends HttpStackContract {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        return ServiceLoader.load(HttpStackProvider.class)
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults(), options);
    }

    @Override
    protected Map<String, String> knownDifferences() {
        return Map.of(
                "returnsARefusalOfAnUploadThatTheServerHasStoppedReading",
                "java.net.http reads no response until it has written the whole request");
    }
}
