package dev.volley.parser.image.internal;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import dev.volley.parser.image.PixelFormat;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageReaderWriterSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.spi.ServiceRegistry;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A fixed reader for each format. ImageIO's own choice depends on the context class loader of whichever thread
 * used it first, and on what else the application has installed.
 */
final class Codecs {
    private static final ImageReaderSpi PNG = ofJdk(ImageReaderSpi.class, "png");
    private static final ImageReaderSpi GIF = ofJdk(ImageReaderSpi.class, "gif");
    private static final ImageReaderSpi JPEG = new JPEGImageReaderSpi();
    private static final ImageReaderSpi WEBP = new WebPImageReaderSpi();

    static {
        // This reader wraps the JDK's, which it looks for in the registry that it is added to.
        ServiceRegistry registry =
                new ServiceRegistry(List.<Class<?>>of(ImageReaderSpi.class).iterator());
        registry.registerServiceProvider(ofJdk(ImageReaderSpi.class, "jpeg"));
        registry.registerServiceProvider(JPEG);
    }

    private Codecs() {}

    static ImageReader reader(Header.Format format) throws IOException {
        ImageReaderSpi provider = switch (format) {
            case PNG -> PNG;
            case GIF -> GIF;
            case JPEG -> JPEG;
            case WEBP -> WEBP;
        };
        return provider.createReaderInstance();
    }

    /** Gives the reader its input. The memory has been reserved for the frame, so the reader must see the same size. */
    static void open(ImageReader reader, ImageInputStream in, Dimension frame) throws IOException {
        reader.setInput(in, false, true);
        if (reader.getWidth(0) != frame.width || reader.getHeight(0) != frame.height) {
            throw new IIOException("it declares two different sizes");
        }
    }

    static byte[] encode(BufferedImage image, String format) throws IOException {
        BufferedImage writable = image;
        if (format.equals("jpeg")) {
            Rectangle whole = new Rectangle(image.getWidth(), image.getHeight());
            Canvas opaque = new Canvas(whole.getSize(), Orientation.UPRIGHT, PixelFormat.RGB);
            Resampler.draw(new Rows(image, whole), opaque);
            writable = opaque.image();
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        ImageWriter writer = ofJdk(ImageWriterSpi.class, format).createWriterInstance();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            writer.setOutput(out);
            writer.write(writable);
        } finally {
            writer.dispose();
        }
        return bytes.toByteArray();
    }

    private static <T extends ImageReaderWriterSpi> T ofJdk(Class<T> role, String format) {
        for (Iterator<T> all = IIORegistry.getDefaultInstance().getServiceProviders(role, false); all.hasNext(); ) {
            T provider = all.next();
            if (provider.getClass().getModule().equals(role.getModule())
                    && List.of(provider.getFormatNames()).contains(format)) {
                return provider;
            }
        }
        throw new IllegalStateException("The JDK's " + format + " codec has been removed from ImageIO");
    }
}
