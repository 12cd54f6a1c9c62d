/** Decodes, scales and caches PNG, GIF, JPEG and WebP images. */
module dev.volley.parser.image {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive java.desktop;
    requires com.twelvemonkeys.imageio.core;
    requires com.twelvemonkeys.imageio.jpeg;
    requires com.twelvemonkeys.imageio.webp;

    exports dev.volley.parser.image;

    provides dev.volley.spi.BodyParserProvider with
            dev.volley.parser.image.internal.ImageProvider;
}
