package dev.volley.it.adapters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.Method;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.ServerError;
import dev.volley.it.Await;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Single flight for streamed requests, which is what every adapter makes. */
class StreamMergingTest extends AdapterFixture {
    private final RequestQueue queue = queue(ANY_STACK, "cache=memory");

    private CompletableFuture<Response<InputStream>> lead(Request<InputStream> request) {
        var response = queue.submit(request);
        Await.until(() -> origin.count(request.getUrl().path()) == 1);
        return response;
    }

    private CompletableFuture<Response<InputStream>> follow(String url) {
        Request<InputStream> request = Request.stream(Method.GET, url);
        var response = queue.submit(request);
        Await.until(() ->
                request.getMarkers().stream().anyMatch(marker -> marker.name().equals("waiting-for-response")));
        return response;
    }

    private static String text(Future<Response<InputStream>> response) throws IOException {
        try (InputStream in = Await.result(response).result()) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void followersAreHitsOnceTheLeaderHasRead() throws Exception {
        assertOneFetch((url, answer) -> {
            var leader = lead(Request.stream(Method.GET, url));
            var followers = Stream.generate(() -> follow(url)).limit(5).toList();
            answer.run();
            assertEquals("late", text(leader));
            for (var follower : followers) {
                assertEquals("late", text(follower));
            }
        });
    }

    @Test
    void aLeaderThatDoesNotReadHoldsNobodyForLong() throws IOException {
        String url = silent();
        var leader = lead(Request.stream(Method.GET, url));
        var follower = follow(url);
        proceed.countDown();
        assertEquals(List.of("late", "late"), List.of(text(follower), text(leader)));
        assertEquals(2, origin.count("/silent"));
    }

    @Test
    void aFollowerTakesOverFromACancelledLeader() throws IOException {
        String url = silent();
        var leader = lead(Request.stream(Method.GET, url));
        var follower = follow(url);
        leader.cancel(true);
        Await.until(() -> origin.count("/silent") == 2);
        proceed.countDown();
        assertEquals("late", text(follower));
    }

    @Test
    void anAnswerThatCannotBeStoredIsNobodyElses() throws IOException {
        String url = origin.on("/own", call -> {
            proceed.await();
            call.reply(200, "answer " + call.number, "Cache-Control: no-store");
        });
        var leader = lead(Request.stream(Method.GET, url));
        var follower = follow(url);
        proceed.countDown();
        assertEquals(List.of("answer 2", "answer 1"), List.of(text(follower), text(leader)));
    }

    @Test
    void anUrgentRequestDoesNotWaitForALessUrgentOne() throws IOException {
        String url = silent();
        var unused = lead(Request.stream(Method.GET, url).setPriority(Priority.LOW));
        Request<InputStream> urgent = Request.stream(Method.GET, url);
        var response = queue.submit(urgent);
        Await.until(() -> origin.count("/silent") == 2);
        proceed.countDown();
        assertEquals("late", text(response));
        assertEquals(
                List.of(),
                urgent.getMarkers().stream()
                        .filter(marker -> marker.name().equals("waiting-for-response"))
                        .toList());
    }

    @Test
    void aFollowerDoesNotShareTheLeadersFailure() throws IOException {
        String url = origin.on("/flaky", call -> {
            proceed.await();
            call.reply(call.number == 1 ? 500 : 200, "answer " + call.number, "Cache-Control: no-cache");
        });
        var leader = lead(Request.stream(Method.GET, url).setUseDefaultLimits(false));
        var follower = follow(url);
        proceed.countDown();
        Await.failure(ServerError.class, leader);
        assertEquals("answer 2", text(follower));
    }
}
