package dev.volley.spring.boot.internal;

import static java.util.Objects.requireNonNull;

import dev.volley.ConfigurationException;
import dev.volley.RequestQueue;
import dev.volley.adapter.spring.VolleyClientHttpRequestFactory;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.CookiePolicy;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.boot.util.LambdaSafe;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Builds a request factory from Boot's settings for a client. It implements Boot's interface through a proxy, because
 * the one method of that has another parameter type in each line of Boot.
 */
final class FactoryBuilder implements InvocationHandler {
    private static final ClassLoader LOADER = FactoryBuilder.class.getClassLoader();
    private static final Set<String> STACKS = Set.of("httpclient5", "okhttp", "jdk", "hurl");
    private static final CookieHandler NO_COOKIES = new CookieManager(null, CookiePolicy.ACCEPT_NONE);

    private final RequestQueue queue;
    private final @Nullable Queues queues;

    /** The queues are null if the application has defined its own queue. */
    FactoryBuilder(RequestQueue queue, @Nullable Queues queues) {
        this.queue = queue;
        this.queues = queues;
    }

    /** Returns the bean. A setting that cannot be honoured fails here, even if no client is built at start-up. */
    ClientHttpRequestFactoryBuilder<?> asBootsBuilder(BeanFactory beans) {
        build(ClientSettings.ofApplication(beans));
        Object builder = Proxy.newProxyInstance(LOADER, new Class<?>[] {ClientHttpRequestFactoryBuilder.class}, this);
        for (Class<?> type : Stream.of(
                        "org.springframework.boot.autoconfigure.http.client.ClientHttpRequestFactoryBuilderCustomizer",
                        "org.springframework.boot.http.client.autoconfigure.ClientHttpRequestFactoryBuilderCustomizer")
                .filter(name -> ClassUtils.isPresent(name, LOADER))
                .map(name -> ClassUtils.resolveClassName(name, LOADER))
                .toList()) {
            for (Object customizer : beans.getBeanProvider(type).orderedStream().toList()) {
                builder = customize(builder, type, customizer);
            }
        }
        return (ClientHttpRequestFactoryBuilder<?>) builder;
    }

    /** A customizer for the client that Boot would have chosen may hold a proxy or a key, and must not be skipped. */
    private static Object customize(Object builder, Class<?> type, Object customizer) {
        Object customized = applyIfItFits(type, customizer, builder);
        if (customized == null
                && applyIfItFits(type, customizer, ClientHttpRequestFactoryBuilder.detect(LOADER)) != null) {
            throw new ConfigurationException(
                    "The ClientHttpRequestFactoryBuilderCustomizer "
                            + customizer.getClass().getName()
                            + " is written for one of Spring Boot's own clients, which the queue replaces. Use volley.*"
                            + " settings in its place, or set " + VolleyAutoConfiguration.ENABLED + "=false",
                    null);
        }
        return customized == null ? builder : customized;
    }

    private static <C> @Nullable Object applyIfItFits(Class<C> type, Object customizer, Object builder) {
        Method customize = ClassUtils.getMethod(type, "customize", ClientHttpRequestFactoryBuilder.class);
        return LambdaSafe.callback(type, type.cast(customizer), builder)
                .invokeAnd(fitting -> requireNonNull(ReflectionUtils.invokeMethod(customize, fitting, builder)))
                .get(null);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // The proxy is equal to itself alone.
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
        if (method.isDefault()) {
            return InvocationHandler.invokeDefault(proxy, method, arguments);
        }
        return switch (method.getName()) {
            case "build" -> build(ClientSettings.of(arguments[0]));
            case "equals" -> proxy == arguments[0];
            case "hashCode" -> System.identityHashCode(proxy);
            case "toString" -> "Volley's ClientHttpRequestFactoryBuilder";
            default -> throw new UnsupportedOperationException(method.toString());
        };
    }

    private VolleyClientHttpRequestFactory build(ClientSettings settings) {
        VolleyClientHttpRequestFactory factory = new VolleyClientHttpRequestFactory(queueFor(settings.security()));
        factory.setFollowRedirects(settings.followRedirects());
        Duration connectTimeout = settings.connectTimeout();
        if (connectTimeout != null && !connectTimeout.isZero()) {
            requireKnownStack();
            factory.setConnectTimeout(connectTimeout);
        }
        Duration readTimeout = settings.readTimeout();
        if (readTimeout != null && (queues == null || !queues.haveTimeout(readTimeout))) {
            factory.setReadTimeout(readTimeout);
        }
        if (settings.cookieHandling() != null) {
            // As with Boot's own factories, each client has its own cookies.
            CookieHandler cookies = settings.cookieHandling().equals("DISABLE") ? NO_COOKIES : new CookieManager();
            factory.addRequestCustomizer(request -> request.setCookieHandler(cookies));
        }
        return factory;
    }

    /** Any other stack is free to ignore the connect timeout of a request. */
    private void requireKnownStack() {
        if (queue.providers().stream()
                .noneMatch(
                        report -> report.chosen() && report.role().equals("stack") && STACKS.contains(report.name()))) {
            throw new ConfigurationException(
                    "Spring Boot's HTTP client setting connect-timeout cannot be applied to a stack that is not one of"
                            + " Volley's own. Remove the setting, and configure that stack's client",
                    null);
        }
    }

    private RequestQueue queueFor(ConnectionSecurity security) {
        if (queues != null) {
            return queues.with(security);
        } else if (security.sslBundle() != null) {
            throw notForOwnQueue("ssl.bundle", "give its builder the bundle's sslContext");
        } else if (security.addressFilter() != null) {
            throw notForOwnQueue("InetAddressFilter", "set volley.network.deny on its builder");
        }
        return queue;
    }

    private static ConfigurationException notForOwnQueue(String setting, String instead) {
        return new ConfigurationException(
                "Spring Boot's HTTP client setting " + setting + " cannot be applied to the application's own"
                        + " RequestQueue bean, whose connections are set up already. Remove the setting and " + instead
                        + ", or replace that bean by a RequestQueueCustomizer",
                null);
    }
}
