package dev.volley.parser.image.internal;

import com.twelvemonkeys.imageio.plugins.jpeg.JPEGImageReaderSpi;
import com.twelvemonkeys.imageio.plugins.webp.WebPImageReaderSpi;
import dev.volley.BodyParser;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.List;
import java.util.Optional;

/** Provides the parser named {@code image}. */
public final class ImageProvider implements BodyParserProvider {
    private static final Setting<Integer> MAX_PIXELS =
            Setting.integer("volley.parser.image.max-pixels", 1).withDefault("250000000");
    private static final Setting<Boolean> ACCEPT =
            Setting.flag("volley.parser.image.accept").withDefault("false");
    private static final Setting<Long> DECODE_MEMORY = Setting.size("volley.parser.image.decode-memory");

    @Override
    public String name() {
        return "image";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MAX_PIXELS, DECODE_MEMORY, ACCEPT);
    }

    @Override
    public Optional<String> whyUnavailable(Settings settings) {
        // Loading, without initialising, shows that java.desktop and the readers are there.
        Class<?>[] unused = {JPEGImageReaderSpi.class, WebPImageReaderSpi.class};
        return Optional.empty();
    }

    @Override
    public BodyParser create(Settings settings) {
        return new ImageParser(
                settings.get(MAX_PIXELS),
                settings.find(DECODE_MEMORY).map(MemoryBudget::new).orElse(MemoryBudget.SHARED),
                settings.get(ACCEPT));
    }
}
