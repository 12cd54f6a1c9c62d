package dev.volley.it.parsers;

import static com.github.tomakehurst.wiremock.client.WireMock.notFound;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ClientError;
import dev.volley.QueueClosedError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.parser.image.ImageLoader;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

class ImageLoaderTest extends ParserFixture {
    private static CompletableFuture<BufferedImage> load(ImageLoader loader, String url, int width) {
        CompletableFuture<BufferedImage> image = new CompletableFuture<>();
        loader.get(url, image::complete, width, 0, image::completeExceptionally);
        return image;
    }

    private static int fetches() {
        return origin.getAllServeEvents().size();
    }

    /** The requests that the queue holds, seen through a filter that cancels none. */
    private List<Request<?>> waiting() {
        List<Request<?>> added = new CopyOnWriteArrayList<>();
        queue.cancelAll(request -> !added.add(request));
        return added;
    }

    @Test
    void identicalCallsShareOneDecodeAndALaterOneIsAnsweredAtOnce() throws Exception {
        String url = serve("/photo", picture(40, 30, "png"));
        ImageLoader loader = new ImageLoader(queue);
        queue.stop();
        CompletableFuture<BufferedImage> first = load(loader, url, 20);
        CompletableFuture<BufferedImage> second = load(loader, url, 20);
        queue.start();
        assertSame(first.get(), second.get());
        assertSame(first.get(), load(loader, url, 20).getNow(null));
        assertEquals(1, fetches());
        assertEquals("8x6", size(load(loader, url, 8).get()));
    }

    @Test
    void aCallerCancelsAlone() throws Exception {
        String url = serve("/photo", picture(400, 300, "png"));
        CompletableFuture<BufferedImage> icon = new CompletableFuture<>();
        queue.stop();

        ImageLoader loader = new ImageLoader(queue);
        ImageLoader.Load load = loader.get(url, icon::complete, 48, 48, icon::completeExceptionally);

        CompletableFuture<BufferedImage> other = new CompletableFuture<>();
        loader.get(url, other::complete, 48, 48, other::completeExceptionally);
        load.cancel();
        load.cancel();
        queue.start();
        assertEquals("48x36", size(other.get()));
        assertFalse(icon.isDone());
    }

    @Test
    void theLastCallerToCancelEndsTheRequestAndTheNextStartsAnew() throws Exception {
        String url = serve("/photo", picture(40, 30, "png"));
        ImageLoader loader = new ImageLoader(queue);
        queue.stop();
        ImageLoader.Load load = loader.get(url, image -> {}, 20, 0, error -> {});
        Request<?> request = waiting().get(0);
        load.cancel();
        assertTrue(request.isCanceled());
        queue.start();
        assertEquals("20x15", size(load(loader, url, 20).get()));
        assertEquals(1, fetches());
    }

    @Test
    void aRequestThatTheQueueCancelledIsNotJoined() throws Exception {
        String url = serve("/photo", picture(40, 30, "png"));
        ImageLoader loader = new ImageLoader(queue);
        queue.stop();
        CompletableFuture<BufferedImage> canceled = load(loader, url, 20);
        queue.cancelAll(request -> true);
        CompletableFuture<BufferedImage> next = load(loader, url, 20);
        queue.start();
        assertEquals("20x15", size(next.get()));
        assertFalse(canceled.isDone());
    }

    @Test
    void anErrorReachesEveryCallerEvenAfterOneThrowsAndIsNotKept() throws Exception {
        String url = serve("/photo", notFound());
        ImageLoader loader = new ImageLoader(queue);
        queue.stop();
        loader.get(url, image -> {}, 20, 0, error -> {
            throw new IllegalStateException("a faulty listener");
        });
        CompletableFuture<BufferedImage> second = load(loader, url, 20);
        queue.start();
        assertInstanceOf(
                ClientError.class, second.handle((image, error) -> error).get());
        serve("/photo", picture(40, 30, "png"));
        assertEquals("20x15", size(load(loader, url, 20).get()));
    }

    @Test
    void theLeastRecentlyUsedImageGoesAndOneTooLargeEvictsNothing() throws Exception {
        String url = serve("/photo", picture(400, 400, "png"));
        ImageLoader loader = new ImageLoader(queue, 100_000);
        BufferedImage used = load(loader, url, 100).get();
        BufferedImage unused = load(loader, url, 101).get();
        assertSame(used, load(loader, url, 100).getNow(null));
        BufferedImage newest = load(loader, url, 102).get();
        assertNotSame(load(loader, url, 400).get(), load(loader, url, 400).get());
        assertSame(used, load(loader, url, 100).getNow(null));
        assertSame(newest, load(loader, url, 102).getNow(null));
        assertNotSame(unused, load(loader, url, 101).get());
    }

    @Test
    void anImageIsLoadedAgainAfterEvictOrClearOrIfTheServerForbidsKeepingIt() throws Exception {
        String url = serve("/photo", picture(4, 4, "png"));
        ImageLoader loader = new ImageLoader(queue);
        BufferedImage first = load(loader, url, 0).get();
        loader.evict(url);
        BufferedImage second = load(loader, url, 0).get();
        assertNotSame(first, second);
        loader.clear();
        assertNotSame(second, load(loader, url, 0).get());

        String camera = serve("/camera", picture(4, 4, "png").withHeader("Cache-Control", "No-Store"));
        assertNotSame(load(loader, camera, 0).get(), load(loader, camera, 0).get());
    }

    @Test
    void aStaleImageIsFollowedByTheChangedOneWhichIsKept() throws Exception {
        String url = serve(
                "/photo", picture(4, 4, "png").withHeader("Cache-Control", "max-age=0, stale-while-revalidate=600"));
        try (RequestQueue caching = Volley.builder()
                .set("volley.cache", "memory")
                .set("volley.stack", "hurl")
                .build()) {
            caching.send(Request.get(url, byte[].class));
            serve("/photo", picture(8, 8, "png"));
            ImageLoader loader = new ImageLoader(caching);
            BlockingQueue<Object> calls = new LinkedBlockingQueue<>();
            loader.get(url, image -> calls.add(size(image)), 0, 0, calls::add);
            assertEquals(List.of("4x4", "8x8"), List.of(calls.take(), calls.take()));
            assertEquals("8x8", size(load(loader, url, 0).getNow(null)));
        }
    }

    @Test
    void aClosedQueueRefusesEveryCall() {
        ImageLoader loader = new ImageLoader(queue);
        queue.close();
        assertThrows(QueueClosedError.class, () -> loader.get(url("/photo"), image -> {}, 0, 0, error -> {}));
        assertThrows(QueueClosedError.class, () -> loader.get(url("/photo"), image -> {}, 0, 0, error -> {}));
    }

    @Test
    void theApplicationsOwnCacheKeepsTheImages() throws Exception {
        String url = serve("/photo", picture(40, 30, "png"));
        Map<String, BufferedImage> mine = new ConcurrentHashMap<>();
        ImageLoader loader = new ImageLoader(queue, new ImageLoader.ImageCache() {
            @Override
            public BufferedImage getBitmap(String key) {
                return mine.get(key);
            }

            @Override
            public void putBitmap(String key, BufferedImage image) {
                mine.put(key, image);
            }
        });

        BufferedImage image = load(loader, url, 20).get();
        assertEquals(List.of(image), List.copyOf(mine.values()));
        assertSame(image, load(loader, url, 20).getNow(null));
        mine.clear();
        assertEquals("20x15", size(load(loader, url, 20).get()));
        assertEquals(2, fetches());
    }
}
