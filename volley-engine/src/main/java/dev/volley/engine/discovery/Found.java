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
 * A provider that could be loaded, with what it says of itself.
 *
 * @param <P> the service
 */
record Found<P extends Provider>(P provider, String name, int priority, List<Setting<?>> settings) {
    /** A loader that fails may fail the same way for ever. */
    private static final int MAX_FAILURES = 100;

    /**
     * Returns the providers by rank, in an order that does not depend on that of the jars.
     *
     * @param failed told of each that cannot load, by its class name if the service loader gives that away
     */
    static <P extends Provider> List<Found<P>> in(
            List<ServiceLoader<P>> loaders, BiConsumer<String, Throwable> failed) {
        List<Found<P>> found = new ArrayList<>();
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
                        found.add(new Found<>(provider, name, provider.priority(), List.copyOf(provider.settings())));
                    }
                } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
                    failures++;
                    failed.accept(type, e);
                }
            }
        }
        found.sort(Comparator.<Found<P>>comparingInt(Found::priority)
                .reversed()
                .thenComparing(Found::name)
                .thenComparing(Found::className));
        return found;
    }

    String className() {
        return provider.getClass().getName();
    }
}
