package dev.volley.it.parsers;

import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.parallel.ResourceLock;

/** An origin, and for each test a queue with the parsers that it finds and no HTTP cache. */
@Timeout(120)
@ResourceLock("the parsers' origin")
abstract class ParserFixture {
    static WireMockServer origin;
    final RequestQueue queue = Volley.builder()
            .set("volley.cache", "none")
            .set("volley.stack", "hurl")
            .build();

    @BeforeAll
    static void startOrigin() {
        origin = new WireMockServer(
                WireMockConfiguration.options().bindAddress("127.0.0.1").dynamicPort());
        origin.start();
    }

    @AfterEach
    void closeQueue() {
        queue.close();
        origin.resetAll();
    }

    @AfterAll
    static void stopOrigin() {
        origin.stop();
    }

    static String url(String path) {
        return "http://127.0.0.1:" + origin.port() + path;
    }

    static String serve(String path, ResponseDefinitionBuilder response) {
        origin.stubFor(get(path).willReturn(response));
        return url(path);
    }

    /** Red on the left and blue on the right. */
    static ResponseDefinitionBuilder picture(int width, int height, String format) throws IOException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < width * height; i++) {
            image.setRGB(i % width, i / width, i % width < width / 2 ? 0xFF0000 : 0x0000FF);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, format, out);
        }
        return ok().withBody(bytes.toByteArray());
    }

    static String size(BufferedImage image) {
        return image.getWidth() + "x" + image.getHeight();
    }
}
