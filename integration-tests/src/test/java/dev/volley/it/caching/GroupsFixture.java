package dev.volley.it.caching;

import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/** An origin whose resources all have one version, which each write raises. */
abstract class GroupsFixture extends QueueFixture {
    final AtomicInteger version = new AtomicInteger(1);
    final CountDownLatch noted = new CountDownLatch(1);
    final CountDownLatch release = new CountDownLatch(1);

    String member(String path, String groups) {
        return origin.on(path, call -> {
            if (call.method.equals("GET")) {
                call.reply(200, "v" + version.get(), FRESH, "Cache-Groups: " + groups);
            } else {
                call.reply(200, "v" + version.incrementAndGet());
            }
        });
    }

    /** Its first read notes the version, and then waits to be released. */
    String heldMember(String path, String groups) {
        return origin.on(path, call -> {
            String text = "v" + version.get();
            if (call.number == 1) {
                noted.countDown();
                Await.open(release);
            }
            call.reply(200, text, FRESH, "Cache-Groups: " + groups);
        });
    }

    void invalidate(RequestQueue queue, String groups) {
        queue.send(post(origin.on(
                "/write",
                call -> call.reply(200, "v" + version.incrementAndGet(), "Cache-Group-Invalidation: " + groups))));
    }

    static Request<String> post(String url) {
        return Request.of(Method.POST, url, String.class);
    }

    /** A shared store drops a response that was asked for within a round trip of another queue's removal. */
    static void store(RequestQueue queue, String url, String... headers) {
        Await.until(() -> isHit(queue, url, headers));
    }

    static boolean isHit(RequestQueue queue, String url, String... headers) {
        return queue.send(get(url, headers)).source() == Response.Source.CACHE;
    }

    static String read(RequestQueue queue, String url, String... headers) {
        return queue.send(get(url, headers)).result();
    }
}
