package dev.volley.parser.image;

import static java.util.Objects.requireNonNull;

import dev.volley.Method;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.Response;
import dev.volley.TypeRef;
import java.awt.image.BufferedImage;
import java.lang.reflect.Type;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A GET of an image, decoded upright at the size asked for. Its priority is low unless it is set.
 *
 * <p>An image that is broken, empty or of an unknown format is a {@link ParseError}. One that is past the queue's pixel
 * limit or would not fit in the heap is a {@link dev.volley.LimitError}. The image is not shared, so the caller may
 * change it.
 */
public class ImageRequest extends Request<BufferedImage> {
    /**
     * The type under which the request asks the queue's image parser for a decoding function, so that the queue's
     * limits apply.
     */
    private static final TypeRef<Function<ImageRequest, BufferedImage>> DECODER = new TypeRef<>() {};

    private final int maxWidth;
    private final int maxHeight;
    private final ScaleType scaleType;
    private final PixelFormat pixelFormat;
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
        if (maxWidth < 0 || maxHeight < 0) {
            throw new IllegalArgumentException(
                    "An image's maximum size is positive, or 0 for any: " + maxWidth + "x" + maxHeight);
        }
        this.maxWidth = maxWidth;
        this.maxHeight = maxHeight;
        this.scaleType = requireNonNull(scaleType, "scaleType");
        this.pixelFormat = requireNonNull(pixelFormat, "pixelFormat");
        this.listener = requireNonNull(listener, "listener");
        setPriority(Priority.LOW);
    }

    /** Returns the width that was asked for, or 0 for any. */
    public final int getMaxWidth() {
        return maxWidth;
    }

    /** Returns the height that was asked for, or 0 for any. */
    public final int getMaxHeight() {
        return maxHeight;
    }

    /** Returns how the image meets the width and the height. */
    public final ScaleType getScaleType() {
        return scaleType;
    }

    /** Returns the type of image that was asked for. */
    public final PixelFormat getPixelFormat() {
        return pixelFormat;
    }

    @Override
    protected Type getParsedType() {
        return BufferedImage.class;
    }

    @Override
    protected Response<BufferedImage> parseNetworkResponse(NetworkResponse response) {
        Function<ImageRequest, BufferedImage> decoder = response.parse(DECODER);
        return decoder == null
                ? Response.error(new ParseError("the response is empty, and not an image", response, null))
                : Response.success(decoder.apply(this));
    }

    @Override
    protected void deliverResponse(BufferedImage response) {
        listener.onResponse(response);
    }
}
