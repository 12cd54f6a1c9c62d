package dev.volley.it.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.it.Origin;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The server that the example application talks to, and the answers that it must give however it is packaged. */
abstract class ShopFixture {
    private static final String JSON = "Content-Type: application/json";
    private static final List<String> ANSWERS = List.of(
            "Tea costs 450",
            "Tea costs 450",
            "Tea costs 450",
            "no product 9",
            "receipt 2 for 450",
            "{name=Tea, left=3}");

    final Origin origin = new Origin();

    @TempDir
    Path home;

    @BeforeEach
    void openShop() {
        origin.on(
                "/products/7",
                call -> call.reply(
                        200,
                        gzip("{\"name\":\"Tea\",\"cents\":450}"),
                        JSON,
                        "Content-Encoding: gzip",
                        "Cache-Control: max-age=3600"));
        origin.on("/products/8", call -> call.reply(301, "", "Location: 7"));
        origin.on("/products/9", call -> call.reply(404, "{}", JSON));
        origin.on(
                "/orders",
                call -> call.reply(
                        call.number == 1 ? 503 : 201,
                        "{\"number\":" + call.number + ",\"cents\":450}",
                        JSON,
                        "Retry-After: 0"));
        origin.on("/stock", call -> call.reply(200, "[{\"name\":\"Tea\",\"left\":\"3\"}]", JSON));
    }

    @AfterEach
    void closeShop() {
        origin.close();
    }

    /** Runs a miss in gzip, a hit, a redirect, a 404, a POST that is retried and a generic type, in silence. */
    List<String> assertShops(Launch app, String stack) throws Exception {
        List<String> out = app.run(
                        origin.url(""),
                        "product=7",
                        "product=7",
                        "product=8",
                        "product=9",
                        "order=7",
                        "stock",
                        "providers")
                .quietly();

        assertEquals(ANSWERS, out.subList(0, ANSWERS.size()));
        assertEquals(
                List.of(
                        "GET /products/7 ",
                        "GET /products/8 ",
                        "GET /products/9 ",
                        "POST /orders {\"product\":7}",
                        "POST /orders {\"product\":7}",
                        "GET /stock "),
                origin.calls().stream()
                        .map(call -> call.method + " " + call.target + " " + call.body)
                        .toList());
        assertEquals(
                List.of(
                        "+ stack " + stack,
                        "+ cache disk",
                        "+ network basic",
                        "+ delivery executor",
                        "+ parser jackson"),
                verdicts(out).stream().filter(line -> line.startsWith("+")).toList());
        return out;
    }

    /** Returns the lines of the report on providers, without their reasons. */
    static List<String> verdicts(List<String> out) {
        return out.stream()
                .filter(line -> line.matches("[+-] .*"))
                .map(line -> line.substring(0, line.indexOf(':')))
                .toList();
    }

    /** Returns the message with which the application refuses to start. */
    String refusal(Launch app) throws Exception {
        Launch.Ended ended = app.run(origin.url(""), "product=7");
        assertEquals(1, ended.status(), ended::err);
        assertEquals(List.of(), origin.calls());
        return ended.err();
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }
}
