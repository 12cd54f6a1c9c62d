package dev.volley.it.caching;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.NetworkError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.it.Await;
import dev.volley.it.Origin;
import dev.volley.it.QueueFixture;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StaleTest extends QueueFixture {
    private static final String SOFT = "Cache-Control: max-age=60, stale-while-revalidate=60, stale-if-error=600";

    /** Stores "old", lets it go soft, and returns what a listener then hears. */
    private List<String> heardWhenTheRefreshIs(Origin.Handler refresh) {
        RequestQueue queue = queue();
        Request<String> request = get(storedAndAged(queue, SOFT, refresh));
        List<String> heard = new CopyOnWriteArrayList<>();
        request.setResponseListener(response -> heard.add(response.result() + " " + response.isIntermediate()))
                .setErrorListener(error -> heard.add("error"));
        CompletableFuture<Void> finished = finishOf(queue, request);
        queue.add(request);
        Await.result(finished);
        assertEquals(2, origin.count("/x"));
        return heard;
    }

    private String storedAndAged(RequestQueue queue, String directives, Origin.Handler later) {
        queue.send(get(origin.on("/x", call -> call.reply(200, "old", directives, "ETag: \"a\""))));
        advance(61);
        return origin.on("/x", later);
    }

    private static void hangUp(Origin.Call call) throws IOException {
        throw new IOException("on purpose");
    }

    @Test
    void aListenerHearsTheStaleResponseAndThenTheChangedOne() {
        assertEquals(List.of("old true", "new false"), heardWhenTheRefreshIs(call -> call.reply(200, "new", SOFT)));
    }

    @ParameterizedTest
    @CsvSource({"304,''", "200,old", "500,down", "404,gone"})
    void aListenerHearsNothingMoreUnlessThereIsNewContent(int status, String body) {
        assertEquals(List.of("old true"), heardWhenTheRefreshIs(call -> call.reply(status, body)));
    }

    @Test
    void futuresGetTheStaleResponseAtOnceAndOneRefreshRuns() {
        RequestQueue queue = queue();
        CountDownLatch release = new CountDownLatch(1);
        String url = storedAndAged(queue, SOFT, call -> {
            Await.open(release);
            call.reply(200, "new", SOFT);
        });
        for (int i = 0; i < 10; i++) {
            Response<String> stale = i % 2 == 0 ? queue.send(get(url)) : Await.result(queue.submit(get(url)));
            assertEquals("old STALE false", stale.result() + " " + stale.source() + " " + stale.isIntermediate());
        }
        release.countDown();
        Await.until(() -> queue.send(get(url)).result().equals("new"));
        assertEquals(2, origin.count("/x"));
    }

    @Test
    void theClockIsReadOnceSoAnEntryThatExpiresMeanwhileIsDeliveredOnce() {
        AtomicBoolean racing = new AtomicBoolean();
        Clock leaping = new Clock() {
            @Override
            public Instant instant() {
                Instant now = clock.instant();
                advance(racing.get() ? 2 : 0);
                return now;
            }

            @Override
            public ZoneOffset getZone() {
                return ZoneOffset.UTC;
            }

            @Override
            public Clock withZone(java.time.ZoneId zone) {
                return this;
            }
        };
        RequestQueue queue = open(builder().clock(leaping));
        String url = origin.on("/x", call -> call.reply(200, "v" + call.number, SOFT));
        queue.send(get(url));
        advance(59);
        racing.set(true);
        List<Response.Source> heard = new CopyOnWriteArrayList<>();
        Request<String> request = get(url).setResponseListener(response -> heard.add(response.source()));
        CompletableFuture<Void> finished = finishOf(queue, request);
        queue.add(request);
        Await.result(finished);
        assertEquals(List.of(Response.Source.CACHE), heard);
        assertEquals(1, origin.count("/x"));
    }

    @Test
    void pastTheRefreshWindowAnEntryStillStandsInForEachKindOfFailure() {
        RequestQueue queue = queue();
        String url = storedAndAged(queue, SOFT, call -> call.reply(503, "down", FRESH));
        advance(100);
        assertEquals("old", queue.send(get(url)).result());
        origin.on("/x", StaleTest::hangUp);
        assertEquals(Response.Source.STALE, queue.send(get(url)).source());
        origin.on("/x", call -> Await.open(new CountDownLatch(1)));
        assertEquals(
                "old", queue.send(get(url).setDeadline(Duration.ofMillis(300))).result());
        origin.on("/x", call -> call.reply(503, "down"));
        advance(500);
        Await.failure(ServerError.class, queue.submit(get(url)));
    }

    @Test
    void theSettingCoversAnOriginThatGaveNoDirective() {
        RequestQueue queue = queue("volley.cache.stale-if-error", "1h");
        assertEquals(
                "old",
                queue.send(get(storedAndAged(queue, FRESH, StaleTest::hangUp))).result());
    }

    @Test
    void whatMustBeRevalidatedGivesTheFailureWithA504() {
        RequestQueue queue = queue("volley.cache.stale-if-error", "1h");
        String url = storedAndAged(queue, FRESH + ", must-revalidate", StaleTest::hangUp);
        NetworkError error = Await.failure(NetworkError.class, queue.submit(get(url)));
        assertEquals(504, error.networkResponse().orElseThrow().statusCode());
    }
}
