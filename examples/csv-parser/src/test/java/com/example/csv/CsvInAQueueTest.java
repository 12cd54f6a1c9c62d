package com.example.csv;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.TypeRef;
import dev.volley.engine.Volley;
import dev.volley.testkit.ScriptedReply;
import dev.volley.testkit.ScriptedStack;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CsvInAQueueTest {
    @Test
    void aQueueFindsThePluginAndReadsRowsWithIt() {
        ScriptedStack stack = new ScriptedStack()
                .enqueue(ScriptedReply.of(200, "name,city\nAda,London").plusHeader("Content-Type", "text/csv"));
        try (RequestQueue queue = Volley.builder().stack(stack).build()) {
            var request = Request.get("https://example.com/people", new TypeRef<List<Map<String, String>>>() {});
            assertEquals(
                    List.of(Map.of("name", "Ada", "city", "London")),
                    queue.send(request).result());
        }
    }
}
