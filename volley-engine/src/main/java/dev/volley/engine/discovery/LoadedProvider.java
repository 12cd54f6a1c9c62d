package dev.volley.engine.discovery;

import static java.util.Objects.requireNonNull;

import dev.volley.spi.Provider;
import dev.volley.spi.Setting;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * A provider that was loaded, with the name, priority and settings that it declares.
 *
 * @param <P> the service
 */
record LoadedProvider<P extends Provider>(P provider, String name, int priority, List<Setting<?>> settings) {
    /** A ServiceLoader that fails may keep throwing the same error, so the search gives up after this many. */
    private static final int MAX_FAILURES = 100;

    /**
     * Returns the providers by rank, in an order that does not depend on that of the jars.
     *
     * @param failed called for each provider that cannot be loaded, with its class name if the service loader's error
     *     reveals that
     */
    static <P extends Provider> List<LoadedProvider<P>> in(
            List<ServiceLoader<P>> loaders, BiConsumer<String, Throwable> failed) {
        List<LoadedProvider<P>> found = new ArrayList<>();
        Set<String> classes = new HashSet<>();
        for (ServiceLoader<P> loader : loaders) {
            Iterator<P> providers = loader.iterator();
            for (int failures = 0; failures < MAX_FAILURES; ) {
                String type = "unknown";
                try {
                    if (!providers.hasNext()) {
                        break;
                    }
                    P provider = providers.next();
                    type = provider.getClass().getName();
                    if (classes.add(type)) {
                        String name = requireNonNull(provider.name(), "name() returned null");
                        found.add(new LoadedProvider<>(
                                provider, name, provider.priority(), List.copyOf(provider.settings())));
                    }
                } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                    failures++;
                    failed.accept(type, e);
                }
            }
        }
        found.sort(Comparator.<LoadedProvider<P>>comparingInt(LoadedProvider::priority)
                .reversed()
                .thenComparing(LoadedProvider::name)
                .thenComparing(LoadedProvider::className));
        return found;
    }

    String className() {
        return provider.getClass().getName();
    }
}
