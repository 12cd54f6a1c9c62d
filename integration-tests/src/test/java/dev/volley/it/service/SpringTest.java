package dev.volley.it.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.QueueClosedError;
import dev.volley.RequestQueue;
import dev.volley.it.Origin;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;

class SpringTest {
    @Test
    void theDocumentedBeanReportsToTheContextsRegistriesAndClosesWithIt() {
        Telemetry telemetry = new Telemetry();
        try (Origin origin = new Origin()) {
            RequestQueue queue;
            try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
                context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new MapPropertySource("test", Map.of("shop.http.deadline", "60s")));
                context.registerBean(MeterRegistry.class, () -> telemetry.meters);
                context.registerBean(ObservationRegistry.class, () -> telemetry.observations);
                context.register(HttpConfiguration.class);
                context.refresh();

                queue = context.getBean(RequestQueue.class);
                assertEquals(
                        "/hello", queue.send(Queues.get(origin.url("/hello"))).result());
                assertEquals(
                        1, telemetry.meters.get("http.client.requests").timer().count());
                assertNotNull(origin.calls().get(0).header("traceparent"));
            }
            assertThrows(QueueClosedError.class, () -> queue.send(Queues.get(origin.url("/late"))));
            assertNull(telemetry.meters.find("volley.queue.waiting").gauge());
        }
    }
}
