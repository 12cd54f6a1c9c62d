package dev.volley.it.service;

import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.observer.micrometer.MicrometerObserver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** The example of docs/production.md. */
@Configuration(proxyBeanMethods = false)
class HttpConfiguration {
    @Bean
    RequestQueue requestQueue(Environment environment, MeterRegistry meters, ObservationRegistry observations) {
        return Volley.builder()
                .set("volley.cache", "memory")
                .set("volley.deadline", environment.getProperty("shop.http.deadline", "5s"))
                .set("volley.network.per-host", environment.getProperty("shop.http.per-host", "32"))
                .set("volley.queue.max-waiting", "10000")
                .addObserver(new MicrometerObserver(meters, observations))
                .build();
    }
}
