package dev.volley.spring.boot.internal;

import dev.volley.Authenticator;
import dev.volley.BodyParser;
import dev.volley.ConfigurationException;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.observer.micrometer.MicrometerObserver;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.Cache;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestObserver;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.ResponseDelivery;
import dev.volley.spring.boot.RequestQueueCustomizer;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;

/** Builds a queue from the application's environment and beans. */
final class QueueRecipe {
    private final ConfigurableApplicationContext context;
    private final EnvironmentSettings settings;
    private final ClassLoader loader;

    QueueRecipe(ConfigurableApplicationContext context) {
        this.context = context;
        settings = new EnvironmentSettings(context.getEnvironment());
        loader = Objects.requireNonNullElse(context.getClassLoader(), QueueRecipe.class.getClassLoader());
    }

    boolean statesTimeout() {
        return settings.has("volley.timeout");
    }

    /** The main queue is the one that the other instances of the application have too. */
    RequestQueue build(ConnectionSecurity security, @Nullable Duration timeout, boolean main) {
        Volley.Builder builder = Volley.builder().addClassLoader(loader);
        builder.addSource("the starter", onlyHurlWasAdded() ? Map.of("volley.stack", "hurl") : Map.of());
        if (timeout != null) {
            builder.addSource("Spring Boot's read-timeout", Map.of("volley.timeout", timeout.toString()));
        }
        settings.applyTo(builder);
        addBeans(builder);
        context.getBeanProvider(HttpStack.class).ifAvailable(builder::stack);
        security.applyTo(builder, main);
        all(RequestQueueCustomizer.class).forEach(customizer -> customizer.customize(builder));
        RequestQueue queue = builder.build();
        if (security.sslBundle() != null && hasGivenStack(queue)) {
            queue.close();
            throw new ConfigurationException(
                    "Spring Boot's HTTP client setting ssl.bundle cannot be applied to the application's own HttpStack or"
                            + " Network, which makes its own connections. Remove one or the other",
                    null);
        }
        return queue;
    }

    /** No stack is chosen if a network was given. */
    private static boolean hasGivenStack(RequestQueue queue) {
        return queue.providers().stream()
                .noneMatch(report -> report.chosen()
                        && report.role().equals("stack")
                        && !report.reason().startsWith("given"));
    }

    /** A stack that the application adds is meant to replace the starter's, and hurl alone ranks below that. */
    private boolean onlyHurlWasAdded() {
        try {
            return !settings.has("volley.plugins.dir")
                    && ServiceLoader.load(HttpStackProvider.class, loader).stream()
                            .map(provider -> provider.get().name())
                            .collect(Collectors.toSet())
                            .equals(Set.of("jdk", "hurl"));
        } catch (ServiceConfigurationError | LinkageError reportedByTheQueue) {
            return false;
        }
    }

    private void addBeans(Volley.Builder builder) {
        context.getBeanProvider(Cache.class).ifAvailable(builder::cache);
        context.getBeanProvider(ResponseDelivery.class).ifAvailable(builder::delivery);
        context.getBeanProvider(Authenticator.class).ifAvailable(builder::authenticator);
        all(RequestRewriter.class).forEach(builder::addRewriter);
        all(CallInterceptor.class).forEach(builder::addCallInterceptor);
        all(AttemptInterceptor.class).forEach(builder::addAttemptInterceptor);
        all(BodyParser.class).forEach(builder::addParser);
        if (!settings.has("volley.parser.json")) {
            MapperParsers.of(context).ifPresent(builder::addParser);
        }
        List<QueueObserver> observers = all(QueueObserver.class);
        observers.forEach(builder::addObserver);
        if (observers.stream().noneMatch(MicrometerObserver.class::isInstance)) {
            builder.addObserver(micrometer());
        }
    }

    private QueueObserver micrometer() {
        MeterRegistry meters = context.getBeanProvider(MeterRegistry.class).getIfUnique();
        return meters == null
                ? new NoMeters()
                : new MicrometerObserver(
                        meters,
                        context.getBeanProvider(ObservationRegistry.class).getIfUnique(() -> ObservationRegistry.NOOP));
    }

    private <T> List<T> all(Class<T> type) {
        return context.getBeanProvider(type).orderedStream().toList();
    }

    /** Keeps a queue from reporting to Micrometer's global registry in an application that has no metrics. */
    private static final class NoMeters implements QueueObserver {
        @Override
        public Optional<String> replaces() {
            return Optional.of("micrometer");
        }

        @Override
        public @Nullable RequestObserver observe(NetworkRequest request) {
            return null;
        }
    }
}
