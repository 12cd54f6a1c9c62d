package dev.volley.parser.image.internal;

import static dev.volley.parser.image.internal.TestImages.pixels;
import static dev.volley.parser.image.internal.TestImages.quarters;
import static dev.volley.parser.image.internal.TestImages.write;

import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.BodyParserContract;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.ServiceLoader;

class ImageContractTest extends BodyParserContract {
    @Override
    protected Subject createSubject() throws IOException {
        BodyParserProvider provider =
                ServiceLoader.load(BodyParserProvider.class).findFirst().orElseThrow();
        BufferedImage image = quarters(6, 4);
        byte[] png = write(image, "png");
        return Subject.ofBytes(
                        provider.create(Settings.defaults()),
                        BufferedImage.class,
                        "image/png",
                        png,
                        image,
                        Arrays.copyOf(png, 50))
                .comparedBy(value -> Arrays.toString(pixels((BufferedImage) value)));
    }
}
