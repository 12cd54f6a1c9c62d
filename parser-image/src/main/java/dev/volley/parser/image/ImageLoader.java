package dev.volley.parser.image;

import static java.util.Objects.requireNonNull;

import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.VolleyError;
import java.awt.image.BufferedImage;
import java.lang.System.Logger.Level;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Loads images through a queue, decoding once for identical calls and keeping the results in memory. Thread-safe.
 *
 * <p>Callers share one {@link BufferedImage}, so they must not change it. An image is kept until it is evicted,
 * whatever its age, unless the server said {@code no-store} or {@code no-cache}. The loader holds nothing that
 * needs closing, and the queue stays the application's.
 */
public final class ImageLoader {
    /** One caller's interest in an image. */
    public interface Load {
        /** Stops calls to this caller's listeners. The request is cancelled once no caller is left. */
        void cancel();
    }

    /**
     * Keeps decoded images for a loader, which calls it under a lock, so from one thread at a time. A key is the URL
     * followed by the size, the scale type and the pixel format.
     */
    public interface ImageCache {
        /** Returns the image, or null. */
        @Nullable
        BufferedImage getBitmap(String key);

        /** Offers an image to keep. */
        void putBitmap(String key, BufferedImage image);

        /** Forgets the images whose keys match. Only {@link #evict} and {@link #clear} need it. */
        default void removeIf(Predicate<String> keys) {
            throw new UnsupportedOperationException(getClass().getName() + " does not override removeIf");
        }
    }

    private record ImageKey(String url, int maxWidth, int maxHeight, ScaleType scaleType, PixelFormat pixelFormat) {
        String text() {
            return url + '#' + maxWidth + 'x' + maxHeight + ',' + scaleType + ',' + pixelFormat;
        }
    }

    private final RequestQueue queue;
    private final Consumer<Request<?>> finished = this::finished;

    // The lock guards the next two fields and each flight's callers. No listener runs under it.
    private final Object lock = new Object();
    private final ImageCache images;
    private final Map<ImageKey, Flight> joinable = new HashMap<>();

    /** Makes a loader that keeps images in up to an eighth of the heap. */
    public ImageLoader(RequestQueue queue) {
        this(queue, Runtime.getRuntime().maxMemory() / 8);
    }

    /** Makes a loader that keeps up to this many bytes of images. With 0 it only shares decodes. */
    public ImageLoader(RequestQueue queue, long maxBytes) {
        this(queue, new DecodedImages(maxBytes));
    }

    /** Makes a loader that keeps images in the application's own cache. */
    public ImageLoader(RequestQueue queue, ImageCache images) {
        this.queue = requireNonNull(queue, "queue");
        this.images = requireNonNull(images, "images");
    }

    /** As the longer form, with {@link ScaleType#FIT_INSIDE} and {@link PixelFormat#AUTO}. */
    public Load get(
            String url,
            Response.Listener<BufferedImage> listener,
            int maxWidth,
            int maxHeight,
            Response.ErrorListener errorListener) {
        return get(url, listener, maxWidth, maxHeight, ScaleType.FIT_INSIDE, PixelFormat.AUTO, errorListener);
    }

    /**
     * Loads an image as an {@link ImageRequest} with these arguments does. If it is in memory, the listener is
     * called before this returns. Otherwise the listeners run through the queue's delivery, and a stale image may
     * be followed by a changed one.
     *
     * @throws IllegalArgumentException if the URL is malformed or a size is negative
     * @throws VolleyError if the queue is full or closed
     */
    public Load get(
            String url,
            Response.Listener<BufferedImage> listener,
            int maxWidth,
            int maxHeight,
            ScaleType scaleType,
            PixelFormat pixelFormat,
            Response.ErrorListener errorListener) {
        requireNonNull(listener, "listener");
        requireNonNull(errorListener, "errorListener");
        ImageKey key = new ImageKey(requireNonNull(url, "url"), maxWidth, maxHeight, scaleType, pixelFormat);
        BufferedImage kept;
        Caller first = null;
        synchronized (lock) {
            kept = images.getBitmap(key.text());
            if (kept == null) {
                Flight flight = joinable.get(key);
                if (flight != null && !flight.isCanceled()) {
                    return flight.join(listener, errorListener);
                }
                first = open(key).join(listener, errorListener);
            }
        }
        if (first != null) {
            return start(first);
        }
        listener.onResponse(requireNonNull(kept));
        return () -> {};
    }

    /** Forgets the decoded images of this URL, in all sizes. The queue's cache is not touched. */
    public void evict(String url) {
        synchronized (lock) {
            images.removeIf(key -> key.lastIndexOf('#') == url.length() && key.startsWith(url));
        }
    }

    /** Forgets all decoded images. */
    public void clear() {
        synchronized (lock) {
            images.removeIf(key -> true);
        }
    }

    private Flight open(ImageKey key) {
        Flight flight = new Flight(key);
        flight.setResponseListener(flight::received);
        // Only a finished listener learns of a cancelAll. It is registered only while loads are running, or the queue
        // would keep the image cache in memory.
        if (joinable.isEmpty()) {
            queue.addFinishedListener(finished);
        }
        joinable.put(key, flight);
        return flight;
    }

    private Load start(Caller first) {
        try {
            queue.add(first.flight);
            return first;
        } catch (RuntimeException refused) {
            // This caller gets the exception, and any who joined meanwhile get it as their error.
            synchronized (lock) {
                first.flight.callers.remove(first);
            }
            first.flight.deliverError(
                    refused instanceof VolleyError error
                            ? error
                            : new VolleyError("the queue refused the request", null, refused));
            throw refused;
        }
    }

    private void finished(Request<?> request) {
        if (request instanceof Flight flight) {
            retire(flight);
        }
    }

    private void retire(Flight flight) {
        synchronized (lock) {
            if (joinable.remove(flight.key, flight) && joinable.isEmpty()) {
                queue.removeFinishedListener(finished);
            }
        }
    }

    private static boolean mayKeep(Response<?> response) {
        String directives =
                String.join(",", response.headers().all("cache-control")).toLowerCase(Locale.ROOT);
        return response.source() != Response.Source.STALE
                && !directives.contains("no-store")
                && !directives.contains("no-cache");
    }

    /** The single request that is shared by all callers who ask for the same key before its response arrives. */
    private final class Flight extends ImageRequest {
        final ImageKey key;
        final Set<Caller> callers = new LinkedHashSet<>();

        Flight(ImageKey key) {
            super(key.url(), image -> {}, key.maxWidth(), key.maxHeight(), key.scaleType(), key.pixelFormat(), null);
            this.key = key;
        }

        Caller join(Response.Listener<BufferedImage> listener, Response.ErrorListener errorListener) {
            Caller caller = new Caller(this, listener, errorListener);
            callers.add(caller);
            return caller;
        }

        void received(Response<BufferedImage> response) {
            BufferedImage image = requireNonNull(response.result());
            try {
                if (mayKeep(response)) {
                    synchronized (lock) {
                        images.putBitmap(key.text(), image);
                    }
                }
            } finally {
                // The application's cache may throw, which the queue logs.
                tell(caller -> caller.listener.onResponse(image));
            }
        }

        @Override
        protected void deliverError(VolleyError error) {
            tell(caller -> caller.errorListener.onErrorResponse(error));
        }

        private void tell(Consumer<Caller> news) {
            List<Caller> waiting;
            synchronized (lock) {
                // Do this atomically, so that a later caller starts a new request instead of joining this one too late.
                retire(this);
                waiting = List.copyOf(callers);
            }
            for (Caller caller : waiting) {
                try {
                    if (!caller.canceled) {
                        news.accept(caller);
                    }
                } catch (RuntimeException | Error e) {
                    System.getLogger("dev.volley.parser.image")
                            .log(Level.WARNING, "A listener of " + this + " threw", e);
                }
            }
        }
    }

    private final class Caller implements Load {
        final Flight flight;
        final Response.Listener<BufferedImage> listener;
        final Response.ErrorListener errorListener;
        volatile boolean canceled;

        Caller(Flight flight, Response.Listener<BufferedImage> listener, Response.ErrorListener errorListener) {
            this.flight = flight;
            this.listener = listener;
            this.errorListener = errorListener;
        }

        @Override
        public void cancel() {
            canceled = true;
            synchronized (lock) {
                if (!flight.callers.remove(this) || !flight.callers.isEmpty()) {
                    return;
                }
                retire(flight);
            }
            flight.cancel();
        }
    }
}
