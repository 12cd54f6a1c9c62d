package dev.volley.parser.image.internal;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.TypeRef;
import dev.volley.parser.image.ImageRequest;
import java.awt.Image;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads images by their content, whatever their label, and writes them as PNG or JPEG. */
final class ImageParser implements BodyParser {
    /**
     * The type that an {@link ImageRequest} asks for. Its value is a function that decodes the response at the
     * request's size, within the queue's limits.
     */
    private static final TypeRef<Function<ImageRequest, BufferedImage>> DECODER = new TypeRef<>() {};

    private final int maxPixels;
    private final MemoryBudget budget;
    private final boolean asksForImages;

    ImageParser(int maxPixels, MemoryBudget budget, boolean asksForImages) {
        this.asksForImages = asksForImages;
        this.maxPixels = maxPixels;
        this.budget = budget;
    }

    @Override
    public Fit reads(Type type, @Nullable MediaType mediaType) {
        boolean image = type == BufferedImage.class || type == Image.class || type == RenderedImage.class;
        return image || type.equals(DECODER.type()) ? Fit.EXACT : Fit.NONE;
    }

    /** WebP comes last, because its decoder is by far the slowest. */
    @Override
    public Optional<String> accept(Type type) {
        return asksForImages && reads(type, null) != Fit.NONE
                ? Optional.of("image/jpeg, image/png, image/gif, image/webp;q=0.8")
                : Optional.empty();
    }

    @Override
    public Object read(Type type, NetworkResponse response) {
        Decoder decoder = new Decoder(response, maxPixels, budget);
        Function<ImageRequest, BufferedImage> forRequest = request -> decoder.decode(Target.of(request));
        return type.equals(DECODER.type()) ? forRequest : decoder.decode(Target.ORIGINAL);
    }

    @Override
    public Fit writes(Class<?> type, @Nullable MediaType mediaType) {
        String name = mediaType == null ? "image/png" : mediaType.toString();
        return BufferedImage.class.isAssignableFrom(type) && (name.equals("image/png") || name.equals("image/jpeg"))
                ? Fit.EXACT
                : Fit.NONE;
    }

    @Override
    public Body write(Object value, @Nullable MediaType mediaType) throws IOException {
        String format = mediaType == null ? "png" : mediaType.subtype();
        return Body.of(Codecs.encode((BufferedImage) value, format), "image/" + format);
    }
}
