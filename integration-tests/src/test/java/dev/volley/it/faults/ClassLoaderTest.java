package dev.volley.it.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.NetworkResponse;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The queue's threads belong to the application that built it, and not to the caller that happened to start them. */
@Isolated
class ClassLoaderTest extends QueueFixture {
    private static void withContextLoader(ClassLoader loader, Runnable work) {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        Thread.currentThread().setContextClassLoader(loader);
        try {
            work.run();
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
    }

    @Test
    void listenersCallbacksAndParsersHaveTheContextLoaderOfWhoeverBuiltTheQueue() {
        ClassLoader application = new ClassLoader(getClass().getClassLoader()) {};
        AtomicReference<RequestQueue> built = new AtomicReference<>();
        withContextLoader(application, () -> built.set(queue()));
        RequestQueue queue = built.get();
        BlockingQueue<ClassLoader> seen = new LinkedBlockingQueue<>();
        Runnable note = () -> seen.add(Thread.currentThread().getContextClassLoader());

        queue.stop();
        queue.add(new StringRequest(origin.url("/added"), text -> note.run(), null) {
            @Override
            protected Response<String> parseNetworkResponse(NetworkResponse response) {
                note.run();
                return super.parseNetworkResponse(response);
            }
        });
        var unused = queue.submit(get(origin.url("/submitted")).setDownloadListener((done, total) -> note.run()))
                .thenRun(note);
        queue.start();

        Await.until(() -> seen.size() == 4);
        assertEquals(Set.of(application), Set.copyOf(seen));
    }
}
