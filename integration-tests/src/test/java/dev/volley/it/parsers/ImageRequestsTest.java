package dev.volley.it.parsers;

import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.LimitError;
import dev.volley.ParseError;
import dev.volley.Priority;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.parser.image.ImageRequest;
import dev.volley.parser.image.PixelFormat;
import dev.volley.parser.image.ScaleType;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ImageRequestsTest extends ParserFixture {
    @Test
    void anImageIsReadWholeOrScaledWhateverItsLabel() throws IOException {
        String url = serve("/photo", picture(400, 300, "png").withHeader("Content-Type", "image/jpeg"));

        BufferedImage whole = queue.send(Request.get(url, BufferedImage.class)).result();
        BufferedImage avatar =
                queue.send(new ImageRequest(url, 64, 64, ScaleType.COVER)).result();

        assertEquals("400x300", size(whole));
        assertEquals("64x64", size(avatar));
        assertEquals(List.of(0xFFFF0000, 0xFF0000FF), List.of(avatar.getRGB(0, 0), avatar.getRGB(63, 63)));
    }

    @Test
    void anAddedRequestHasLowPriorityAndDeliversItsPixelFormat() throws Exception {
        CompletableFuture<BufferedImage> image = new CompletableFuture<>();
        ImageRequest request = new ImageRequest(
                serve("/photo", picture(40, 30, "jpeg")),
                image::complete,
                20,
                0,
                ScaleType.FIT_INSIDE,
                PixelFormat.RGB_565,
                image::completeExceptionally);
        assertEquals(Priority.LOW, queue.add(request).getPriority());
        assertEquals("20x15", size(image.get()));
        assertEquals(BufferedImage.TYPE_USHORT_565_RGB, image.get().getType());
    }

    @Test
    void aPageOrAnEmptyBodyIsAParseErrorThatKeepsTheResponse() {
        for (String body : List.of("<p>Sign in</p>", "")) {
            ImageRequest request = new ImageRequest(serve("/photo", ok(body)), 0, 0, ScaleType.COVER);
            ParseError error = assertThrows(ParseError.class, () -> queue.send(request));
            assertEquals(body, error.networkResponse().orElseThrow().text());
        }
    }

    @Test
    void theQueuesPixelLimitHoldsForBothKindsOfRequest() throws IOException {
        String url = serve("/photo", picture(40, 30, "png"));
        try (RequestQueue strict = Volley.builder()
                .set("volley.cache", "none")
                .set("volley.stack", "hurl")
                .set("volley.parser.image.max-pixels", "1000")
                .build()) {
            assertThrows(LimitError.class, () -> strict.send(Request.get(url, BufferedImage.class)));
            assertThrows(LimitError.class, () -> strict.send(new ImageRequest(url, 4, 4, ScaleType.COVER)));
        }
    }
}
