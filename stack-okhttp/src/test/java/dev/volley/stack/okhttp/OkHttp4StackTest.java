package dev.volley.stack.okhttp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpStack;
import dev.volley.testkit.HttpStackContract;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import okhttp3.OkHttpClient;
import org.junit.jupiter.api.BeforeAll;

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
