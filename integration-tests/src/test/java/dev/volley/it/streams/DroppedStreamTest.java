package dev.volley.it.streams;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.EventStream;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.Logs;
import dev.volley.it.QueueFixture;
import dev.volley.it.Way;
import dev.volley.spi.RequestObserver;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.logging.Level;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Isolated
class DroppedStreamTest extends QueueFixture {
    @ParameterizedTest
    @EnumSource
    @SuppressWarnings("try") // The log is taken over for as long as it is open.
    void aStreamThatIsDroppedUnclosedIsReclaimedWithAWarning(Way way) {
        String url = origin.on("/endless", call -> {
            call.begin(200).send("x");
            Await.open(new CountDownLatch(1));
        });
        List<String> warnings = new CopyOnWriteArrayList<>();
        try (Logs logs = new Logs(Level.WARNING, record -> warnings.add(record.getMessage()))) {
            RequestQueue queue = queue("volley.timeout", "1h");
            assertEquals(
                    200,
                    Await.result(way.start(queue, Request.stream(Method.GET, url)))
                            .statusCode());

            Await.until(() -> {
                System.gc();
                return queue.stats().inFlight() == 0;
            });
            assertEquals(List.of("The stream of GET " + url + " was dropped without being closed"), warnings);
        }
    }

    @Test
    void anEventStreamThatIsDroppedUnclosedIsReclaimed() {
        String url = origin.on("/endless", call -> {
            call.begin(200, "Content-Type: text/event-stream").send("data: x\n\n");
            new CountDownLatch(1).await();
        });
        RequestQueue queue = queue("volley.timeout", "1h");
        assertEquals(
                "x",
                EventStream.of(queue, Request.stream(Method.GET, url)).next().data());

        Await.until(() -> {
            System.gc();
            return queue.stats().inFlight() == 0;
        });
    }

    @Test
    void anObserverThatRefersToTheResponseDoesNotKeepItsStream() {
        String url = origin.on("/endless", call -> {
            call.begin(200).send("x");
            new CountDownLatch(1).await();
        });
        Queue<List<Object>> contexts = new ArrayDeque<>();
        RequestQueue queue = open(builder("volley.timeout", "1h").addObserver(request -> {
            List<Object> context = new ArrayList<>();
            contexts.add(context);
            return new RequestObserver() {
                @Override
                public void onCancel() {
                    context.clear();
                }
            };
        }));
        Response<InputStream> response = queue.send(Request.stream(Method.GET, url));
        contexts.remove().add(response);
        response = null;

        Await.until(() -> {
            System.gc();
            return queue.stats().inFlight() == 0;
        });
    }
}
