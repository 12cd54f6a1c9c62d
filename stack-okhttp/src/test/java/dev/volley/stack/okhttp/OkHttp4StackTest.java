package dev.volley.stack.okhttp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Url;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.Exchange;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.HttpStack;
import dev.volley.spi.NetworkRequest;
import dev.volley.testkit.HttpStackContract;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The whole contract with OkHttp 4.12 ahead of OkHttp 5, as on the class path of an application that has both. */
class OkHttp4StackTest extends HttpStackContract {
    private static ClassLoader loader;

    @BeforeAll
    static void putOkHttp4First() throws IOException, ReflectiveOperationException {
        URL[] path = {
            Path.of("target/dependency/okhttp-4.jar").toUri().toURL(),
            OkHttpClient.class.getProtectionDomain().getCodeSource().getLocation(),
            OkHttpStack.class.getProtectionDomain().getCodeSource().getLocation()
        };
        ClassLoader allElse = new ClassLoader(OkHttp4StackTest.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.startsWith("okhttp3.") || name.startsWith(OkHttpStack.class.getPackageName())) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        loader = new URLClassLoader(path, allElse);
        assertEquals(
                "4.12.0", loader.loadClass("okhttp3.OkHttp").getField("VERSION").get(null));
    }

    /** The options are asked for the connect timeout as the socket is made, which is where OkHttp misses a cancel. */
    @Test
    void anAbortJustBeforeConnectingIsNotMissed() throws IOException {
        AtomicReference<Runnable> abort = new AtomicReference<>(() -> {});
        AtomicInteger asked = new AtomicInteger();
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
                HttpStack stack = createStack(new ConnectionOptions() {
                    @Override
                    public Optional<HttpProxy> proxyFor(Url url) {
                        return Optional.of(new HttpProxy("127.0.0.1", silent.getLocalPort(), null));
                    }

                    @Override
                    public Optional<Duration> connectTimeout() {
                        if (asked.incrementAndGet() == 2) {
                            abort.get().run();
                        }
                        return Optional.empty();
                    }
                });
                Exchange exchange = stack.newExchange(new NetworkRequest(
                        Method.GET, Url.parse("https://127.0.0.1/"), Headers.of(), null, Duration.ofMinutes(5)))) {
            abort.set(exchange::abort);
            assertTimeoutPreemptively(Duration.ofSeconds(20), () -> assertThrows(IOException.class, exchange::execute));
            assertEquals(2, asked.get());
        }
    }

    @Override
    protected HttpStack createStack(ConnectionOptions options) {
        try {
            return (HttpStack) loader.loadClass(OkHttpStack.class.getName())
                    .getConstructor(ConnectionOptions.class)
                    .newInstance(options);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
