package dev.volley.parser.image.internal;

import dev.volley.LimitError;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.parser.image.PixelFormat;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.imageio.IIOException;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** Decodes one response within a queue's limits. */
record Decoder(NetworkResponse response, int maxPixels, MemoryBudget budget) {
    private static final long MAX_HEAP = Runtime.getRuntime().maxMemory() / 4 * 3;
    private static final int MIB = 1 << 20;

    BufferedImage decode(Target target) {
        Header header = header();
        checkPixels("the image", header.size());
        Plan plan = Plan.of(header, target, Math.min(budget.bytes(), MAX_HEAP));
        checkPixels("the scaled image", plan.result());
        if (plan.heapBytes() > MAX_HEAP) {
            throw tooLargeForHeap(plan);
        }
        try {
            budget.reserve(plan.totalBytes());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting for the memory to decode an image");
        }
        try {
            Rows rows = rows(plan);
            PixelFormat natural = rows.hasAlpha() ? PixelFormat.ARGB : PixelFormat.RGB;
            PixelFormat format = target.pixelFormat() == PixelFormat.AUTO ? natural : target.pixelFormat();
            Canvas canvas = new Canvas(plan.result(), header.orientation(), format);
            Resampler.draw(rows, canvas);
            return canvas.image();
        } catch (IOException | RuntimeException | OutOfMemoryError e) {
            // The application may have filled the heap itself. The PNG reader wraps that error.
            if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
                throw tooLargeForHeap(plan);
            }
            throw broken(e);
        } finally {
            budget.release(plan.totalBytes());
        }
    }

    private Header header() {
        Header header;
        try (ImageInputStream in = BodyStream.of(response)) {
            header = HeaderReader.read(in);
        } catch (IOException e) {
            throw broken(e);
        }
        if (header == null) {
            throw error("it is not a PNG, GIF, JPEG or WebP file", null);
        } else if (header.frame().isEmpty()) {
            throw error("it has no pixels", null);
        }
        return header;
    }

    private Rows rows(Plan plan) throws IOException {
        Header header = plan.header();
        Rectangle window = new Rectangle(plan.crop());
        window.translate(-header.frame().x, -header.frame().y);
        WebpFrame webp = header.webp();
        if (webp != null) {
            return new Rows(webp.decode(response.data(), header.frame().getSize()), window);
        }
        ImageReader reader = Codecs.reader(header.format());
        try (ImageInputStream in = header.endless() ? BodyStream.withJpegEnd(response) : BodyStream.of(response)) {
            Codecs.open(reader, in, header.frame().getSize());
            if (!header.cost().subsamples()) {
                return new Rows(read(reader, null, header), window);
            }
            ImageReadParam param = reader.getDefaultReadParam();
            param.setSourceRegion(window);
            param.setSourceSubsampling(plan.stepX(), plan.stepY(), plan.stepX() / 2, plan.stepY() / 2);
            BufferedImage part = read(reader, param, header);
            if (header.clearGrey() >= 0 && part.getColorModel().hasAlpha()) {
                clear(part.getRaster(), header.clearGrey());
            }
            return new Rows(part, new Rectangle(part.getWidth(), part.getHeight()));
        } finally {
            reader.dispose();
        }
    }

    private static void clear(WritableRaster greyAndAlpha, int grey) {
        for (int y = 0; y < greyAndAlpha.getHeight(); y++) {
            for (int x = 0; x < greyAndAlpha.getWidth(); x++) {
                greyAndAlpha.setSample(x, y, 1, greyAndAlpha.getSample(x, y, 0) == grey ? 0 : 0xFF);
            }
        }
    }

    /** The JPEG reader only warns when compressed data is missing or wrong, and makes up the pixels. */
    private static BufferedImage read(ImageReader reader, @Nullable ImageReadParam param, Header header)
            throws IOException {
        List<String> damage = new ArrayList<>();
        reader.addIIOReadWarningListener((source, warning) -> {
            if (warning.startsWith("Corrupt JPEG data") && !warning.contains("extraneous")) {
                damage.add(warning);
            }
        });
        BufferedImage image = reader.read(0, param);
        if (!damage.isEmpty()) {
            throw header.endless() ? new EOFException() : new IIOException(damage.get(0));
        }
        return image;
    }

    private void checkPixels(String what, Dimension size) {
        if (Plan.pixels(size) > maxPixels) {
            throw new LimitError(what + " has " + size.width + "x" + size.height + " pixels, and"
                    + " volley.parser.image.max-pixels is " + maxPixels);
        }
    }

    private static LimitError tooLargeForHeap(Plan plan) {
        Dimension size = plan.header().size();
        return new LimitError("decoding this " + size.width + "x" + size.height + " "
                + plan.header().format()
                + " image takes about " + (plan.heapBytes() / MIB + 1) + " MiB, which the heap cannot spare; "
                + (plan.header().cost().subsamples() ? "ask for a smaller size or raise -Xmx" : "raise -Xmx"));
    }

    private ParseError broken(Throwable cause) {
        String detail = cause instanceof IIOException ? ": " + cause.getMessage() : "";
        return error(cause instanceof EOFException ? "it is truncated" : "it is broken" + detail, cause);
    }

    private ParseError error(String reason, @Nullable Throwable cause) {
        String body = response.mediaType().map(type -> "the " + type + " body").orElse("the body");
        return new ParseError("cannot read " + body + " as an image: " + reason, response, cause);
    }
}
