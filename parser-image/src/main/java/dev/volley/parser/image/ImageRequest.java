package dev.volley.parser.image;

import static java.util.Objects.requireNonNull;

import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.parser.image.internal.ImageParser;
import dev.volley.parser.image.internal.Target;
import java.awt.image.BufferedImage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A GET of an image, decoded upright at the size asked for. Its priority is low unless it is set.
 *
 * <p>An image that is broken, empty or of an unknown format is a {@link ParseError}. One that is past the queue's
 * pixel limit or would not fit in the heap is a {@link dev.volley.LimitError}. The result is the caller's own.
 */
public class ImageRequest extends Request<BufferedImage> {
    private final Target target;
    private final Response.Listener<BufferedImage> listener;

    /**
     * Makes a request without listeners, in {@link PixelFormat#AUTO}. A size of 0 leaves that side free.
     *
     * @throws IllegalArgumentException if a size is negative
     */
    public ImageRequest(String url, int maxWidth, int maxHeight, ScaleType scaleType) {
        this(url, image -> {}, maxWidth, maxHeight, scaleType, PixelFormat.AUTO, null);
    }

    /**
     * Makes a request. The sizes are those of the upright image, and 0 leaves that side free.
     *
     * @throws IllegalArgumentException if a size is negative
     */
    @SuppressWarnings("this-escape") // setPriority is final and only stores the value.
    public ImageRequest(
            String url,
            Response.Listener<BufferedImage> listener,
            int maxWidth,
            int maxHeight,
            ScaleType scaleType,
            PixelFormat pixelFormat,
            Response.@Nullable ErrorListener errorListener) {
        super(Method.GET, url, errorListener);
        this.target = new Target(maxWidth, maxHeight, scaleType, pixelFormat);
        this.listener = requireNonNull(listener, "listener");
        setPriority(Priority.LOW);
    }

    @Override
    protected Response<BufferedImage> parseNetworkResponse(NetworkResponse response) {
        Function<Target, BufferedImage> decoder = response.parse(ImageParser.DECODER);
        return decoder == null
                ? Response.error(new ParseError("the response is empty, and not an image", response, null))
                : Response.success(decoder.apply(target));
    }

    @Override
    protected void deliverResponse(BufferedImage response) {
        listener.onResponse(response);
    }
}
