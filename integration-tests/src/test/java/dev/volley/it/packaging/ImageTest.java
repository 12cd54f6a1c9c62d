package dev.volley.it.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;

class ImageTest extends ShopFixture {
    private static final String MODULES = "com.example.shop,dev.volley.network.basic,dev.volley.delivery.executor,"
            + "dev.volley.stack.jdk,dev.volley.cache.disk,dev.volley.parser.jackson,jdk.crypto.ec";

    @Test
    void theAnswersAreTheSameFromAJlinkImageWhichHoldsItsOwnSettings() throws Exception {
        Path image = home.resolve("image");
        String modulePath = Jars.APP.plus(Jars.stack("jdk")).path();
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        int status = ToolProvider.findFirst("jlink")
                .orElseThrow()
                .run(out, out, "-p", modulePath, "--add-modules", MODULES, "--output", image.toString());
        assertEquals(0, status, log::toString);
        Launch app = new Launch(home, "-m", Jars.MAIN_MODULE).on(image);

        assertShops(app, "jdk");

        // Only the volley.properties in the application's module lets a stale entry stand in for a 500.
        origin.on(
                "/products/1",
                call -> call.reply(
                        call.number == 1 ? 200 : 500,
                        "{\"name\":\"Jam\",\"cents\":1}",
                        "Cache-Control: max-age=0",
                        "ETag: \"1\""));
        assertEquals(
                List.of("Jam costs 1", "Jam costs 1"),
                app.run(origin.url(""), "product=1", "product=1").out());
        assertEquals(2, origin.count("/products/1"));
    }
}
