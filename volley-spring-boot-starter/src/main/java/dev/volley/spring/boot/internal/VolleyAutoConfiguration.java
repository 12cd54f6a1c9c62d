package dev.volley.spring.boot.internal;

import dev.volley.RequestQueue;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.ClassUtils;

/**
 * Makes the queue a bean, and takes the place of Boot's own {@code ClientHttpRequestFactoryBuilder}. Boot builds every
 * injected client on that: {@code RestClient.Builder}, {@code RestTemplateBuilder} and the HTTP service groups.
 */
@AutoConfiguration(
        beforeName = {
            "org.springframework.boot.autoconfigure.http.client.HttpClientAutoConfiguration",
            "org.springframework.boot.http.client.autoconfigure.imperative.ImperativeHttpClientAutoConfiguration"
        })
@Conditional(VolleyAutoConfiguration.Enabled.class)
public final class VolleyAutoConfiguration {
    static final String ENABLED = "volley.enabled";

    VolleyAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnMissingBean(RequestQueue.class)
    static final class QueueConfiguration {
        @Bean
        Queues volleyQueues(ConfigurableApplicationContext context) {
            return new Queues(new QueueRecipe(context), ClientSettings.ofApplication(context));
        }

        /** {@link Queues} closes it, together with any others. */
        @Bean(destroyMethod = "")
        RequestQueue volleyRequestQueue(Queues queues) {
            return queues.main();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(
            name = {
                "org.springframework.http.client.ClientHttpRequestFactory",
                "org.springframework.boot.http.client.ClientHttpRequestFactoryBuilder"
            })
    static final class ClientConfiguration {
        @Bean
        @ConditionalOnMissingBean
        @Conditional(NoFactoryChosen.class)
        ClientHttpRequestFactoryBuilder<?> volleyClientHttpRequestFactoryBuilder(
                RequestQueue queue, ObjectProvider<Queues> queues, ListableBeanFactory beans) {
            return new FactoryBuilder(queue, queues.getIfAvailable()).asBootsBuilder(beans);
        }
    }

    static final class Enabled implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !Boolean.FALSE.equals(Binder.get(context.getEnvironment())
                    .bind(ENABLED, Boolean.class)
                    .orElse(true));
        }
    }

    /** An application that names one of Boot's own factories gets that one. */
    static final class NoFactoryChosen implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            String key = ClassUtils.isPresent(ClientSettings.OF_BOOT_3, context.getClassLoader())
                    ? "spring.http.client.factory"
                    : "spring.http.clients.imperative.factory";
            boolean chosen = !context.getEnvironment().getProperty(key, "").isBlank();
            if (chosen) {
                System.getLogger("dev.volley")
                        .log(
                                System.Logger.Level.WARNING,
                                key + " is set, so Spring's HTTP clients do not use the queue. Remove it, and choose"
                                        + " the client with volley.stack");
            }
            return !chosen;
        }
    }
}
