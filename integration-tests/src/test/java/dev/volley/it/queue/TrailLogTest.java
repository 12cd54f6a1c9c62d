package dev.volley.it.queue;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.RequestQueue;
import dev.volley.it.QueueFixture;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

@Isolated
class TrailLogTest extends QueueFixture {
    @Test
    void theTrailIsLoggedForDebuggingAndAsAWarningAfterThreeSeconds() {
        List<String> lines = new CopyOnWriteArrayList<>();
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord record) {
                lines.add(record.getLevel() + " " + record.getMessage().replaceAll("[0-9.]+ ms ?", ""));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        Logger logger = Logger.getLogger("dev.volley");
        logger.setLevel(Level.FINE);
        logger.addHandler(handler);
        try {
            RequestQueue queue = queue("volley.cache", "none", "volley.retry.max", "1");
            String slow = origin.on("/slow", call -> call.reply(call.number == 1 ? 503 : 200, "", "Retry-After: 3"));
            queue.send(get(slow));
            queue.send(get(slow));
            String start = "GET " + slow + " took : [+add-to-queue, +network-queue-take, +network-http-complete, ";
            String end = "+network-parse-complete, +post-response, +done]";
            assertEquals(
                    List.of(
                            "WARNING Slow request: " + start
                                    + "+network-retry, +network-queue-take, +network-http-complete, " + end,
                            "FINE " + start + end),
                    lines.stream().filter(line -> line.contains(slow)).toList());
        } finally {
            logger.removeHandler(handler);
            logger.setLevel(null);
        }
    }
}
