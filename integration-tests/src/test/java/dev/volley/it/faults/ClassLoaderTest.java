package dev.volley.it.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.NetworkResponse;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.StringRequest;
import dev.volley.it.Await;
import dev.volley.it.QueueFixture;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    /** A caller whose class, context loader and inheritable value all belong to a loader that is to be dropped. */
    public static final class Guest implements BiConsumer<RequestQueue, String> {
        private static final InheritableThreadLocal<Object> VALUE = new InheritableThreadLocal<>();

        @Override
        public void accept(RequestQueue queue, String url) {
            VALUE.set(this);
            queue.send(Request.get(url + "/sent", String.class));
            queue.send(Request.post(url + "/posted", Body.of("text"), String.class));
            queue.submit(Request.get(url + "/submitted", String.class)).join();
            CompletableFuture<String> added = new CompletableFuture<>();
            queue.add(new StringRequest(url + "/added", added::complete, added::completeExceptionally));
            added.join();
            VALUE.remove();
        }
    }

    private static final class GuestLoader extends ClassLoader {
        GuestLoader() {
            super(ClassLoaderTest.class.getClassLoader());
        }

        Class<?> defineGuest() throws IOException {
            try (InputStream in = Guest.class.getResourceAsStream("ClassLoaderTest$Guest.class")) {
                byte[] code = in.readAllBytes();
                return defineClass(Guest.class.getName(), code, 0, code.length);
            }
        }
    }

    /** OkHttp is left out, because it starts the threads of its one pool for the whole JVM by itself. */
    @ParameterizedTest
    @ValueSource(strings = {"httpclient5", "jdk", "hurl"})
    void noThreadKeepsTheLoaderOfACallerThatStartedIt(String stack) throws Exception {
        RequestQueue queue = queue("volley.stack", stack, "volley.queue.hold-jvm", "true");
        Set<Thread> before = Thread.getAllStackTraces().keySet();

        WeakReference<ClassLoader> loader = visit(queue);
        Set<Thread> started = new HashSet<>(Thread.getAllStackTraces().keySet());
        started.removeAll(before);
        assertTrue(started.size() >= 3, started::toString);
        assertEquals(
                List.of(),
                started.stream()
                        .filter(thread -> thread.getContextClassLoader() instanceof GuestLoader)
                        .toList());
        Await.collected(loader);
    }

    @SuppressWarnings("unchecked")
    private WeakReference<ClassLoader> visit(RequestQueue queue) throws Exception {
        GuestLoader loader = new GuestLoader();
        var guest = (BiConsumer<RequestQueue, String>)
                loader.defineGuest().getConstructor().newInstance();
        withContextLoader(loader, () -> guest.accept(queue, origin.url("")));
        return new WeakReference<>(loader);
    }
}
