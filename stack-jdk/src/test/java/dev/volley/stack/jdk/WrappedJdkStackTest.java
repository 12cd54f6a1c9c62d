package dev.volley.stack.jdk;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A client as its owner would build it, with the TLS context and the proxy that the suite asks for. */
class WrappedJdkStackTest extends JdkStackTest {
    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        HttpClient.Builder builder = HttpClient.newBuilder().proxy(new ProxySelector() {
            @Override
            public List<Proxy> select(URI uri) {
                return List.of(options.proxyFor(Url.parse(uri.toString()))
                        .map(via -> new Proxy(Proxy.Type.HTTP, new InetSocketAddress(via.host(), via.port())))
                        .orElse(Proxy.NO_PROXY));
            }

            @Override
            public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
        });
        return JdkStack.wrap(
                options.sslContext().map(builder::sslContext).orElse(builder).build());
    }

    @Override
    protected Map<String, String> knownDifferences() {
        Map<String, String> differences = new HashMap<>(super.knownDifferences());
        differences.put("givesAProxyTheWholeUrlAndThePassword", "A proxy's password is for the client's owner to give");
        return differences;
    }

    @Test
    void aClientThatFollowsRedirectsIsRefused() {
        HttpClient following = HttpClient.newBuilder()
                .followRedirects(HttpClient.Redirect.NORMAL)
                .build();
        assertThrows(IllegalArgumentException.class, () -> JdkStack.wrap(following));
    }
}
