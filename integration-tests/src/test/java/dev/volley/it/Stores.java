package dev.volley.it;

import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Settings;
import java.lang.reflect.Proxy;
import java.util.ServiceLoader;
import java.util.function.Consumer;

/** Real stores for a test to hand to a queue. */
public final class Stores {
    private Stores() {}

    public static Cache memory() {
        return ServiceLoader.load(CacheProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals("memory"))
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults());
    }

    /** Returns a memory cache that gives the hook the arguments of each call of the method, before it makes the call. */
    public static Cache memoryWith(String method, Consumer<Object[]> hook) {
        Cache store = memory();
        return (Cache) Proxy.newProxyInstance(
                Cache.class.getClassLoader(), new Class<?>[] {Cache.class}, (proxy, called, arguments) -> {
                    if (called.getName().equals(method)) {
                        hook.accept(arguments);
                    }
                    return called.invoke(store, arguments);
                });
    }
}
