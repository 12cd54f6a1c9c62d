package dev.volley.it.parsers;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.equalToJson;
import static com.github.tomakehurst.wiremock.client.WireMock.noContent;
import static com.github.tomakehurst.wiremock.client.WireMock.notFound;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import dev.volley.Body;
import dev.volley.ClientError;
import dev.volley.Method;
import dev.volley.ParseError;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.TypeRef;
import dev.volley.engine.Volley;
import dev.volley.parser.image.ImageRequest;
import dev.volley.parser.image.ScaleType;
import dev.volley.parser.jackson.JacksonParser;
import dev.volley.parser.jackson.JsonArrayRequest;
import dev.volley.parser.jackson.JsonObjectRequest;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

class JsonRequestsTest extends ParserFixture {
    record User(String fullName, LocalDate born) {}

    record Problem(String title, int status) {}

    private static final User ZOE = new User("Zoë", LocalDate.of(1990, 2, 1));
    private static final String ZOE_JSON = "{\"fullName\":\"Zoë\",\"born\":\"1990-02-01\"}";

    @Test
    void recordsAndGenericTypesGoInAndOut() {
        String url = serve("/users", okJson("[" + ZOE_JSON + "]"));
        origin.stubFor(post("/users").withRequestBody(equalToJson(ZOE_JSON)).willReturn(okJson(ZOE_JSON)));

        List<User> users =
                queue.send(Request.get(url, new TypeRef<List<User>>() {})).result();
        User saved =
                queue.send(Request.post(url, Body.of(users.get(0)), User.class)).result();

        assertEquals(List.of(ZOE), users);
        assertEquals(ZOE, saved);
    }

    @Test
    void aBodyAsServersReallySendItGivesTheSameRecord() {
        for (ResponseDefinitionBuilder response : List.of(
                ok().withBody(ZOE_JSON.getBytes(UTF_8)),
                ok().withBody(ZOE_JSON.getBytes(UTF_8)).withHeader("Content-Type", "text/html"),
                ok().withBody(ZOE_JSON.getBytes(UTF_16LE)).withHeader("Content-Type", "application/vnd.shop+json"))) {
            assertEquals(
                    ZOE,
                    queue.send(Request.get(serve("/user", response), User.class))
                            .result());
        }
        assertNull(
                queue.send(Request.get(serve("/user", noContent()), User.class)).result());
    }

    @Test
    void anHtmlPageIsAParseErrorThatKeepsTheResponse() {
        String url = serve("/user", ok("<p>Sign in</p>").withHeader("Content-Type", "text/html"));
        ParseError error = assertThrows(ParseError.class, () -> queue.send(Request.get(url, User.class)));
        assertTrue(error.getMessage().matches("GET .*text/html.*line 1, column 1.*"), error.getMessage());
        assertEquals("<p>Sign in</p>", error.networkResponse().orElseThrow().text());
    }

    @Test
    void theBodyOfAnErrorIsParsedAsAType() {
        String url = serve(
                "/user",
                notFound()
                        .withHeader("Content-Type", "application/problem+json")
                        .withBody("{\"type\": \"about:blank\", \"title\": \"No such user\", \"status\": 404}"));
        ClientError error = assertThrows(ClientError.class, () -> queue.send(Request.get(url, User.class)));

        Problem problem = error.networkResponse().orElseThrow().parse(Problem.class);

        assertEquals(new Problem("No such user", 404), problem);
    }

    @Test
    void theApplicationsMapperServesAQueueOrOneRequestAndLeavesImagesAlone() throws IOException {
        String url = serve("/user", okJson(ZOE_JSON.replace("fullName", "full_name")));
        String image = serve("/image", picture(4, 2, "png").withHeader("Content-Type", "application/octet-stream"));

        JacksonParser parser = new JacksonParser(JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .build());
        Request<User> one = Request.get(url, User.class).setParser(parser);

        assertEquals(ZOE, queue.send(one).result());
        try (RequestQueue own = Volley.builder()
                .set("volley.cache", "none")
                .set("volley.stack", "hurl")
                .addParser(parser)
                .build()) {
            assertEquals(ZOE, own.send(Request.get(url, User.class)).result());
            assertEquals(
                    "4x2",
                    size(own.send(Request.get(image, BufferedImage.class)).result()));
            assertEquals(
                    "2x1",
                    size(own.send(new ImageRequest(image, 2, 2, ScaleType.FIT_INSIDE))
                            .result()));
        }
    }

    @Test
    void anObjectRequestPostsItsTreeAsItWasAndDeliversOne() throws Exception {
        origin.stubFor(post("/order").willReturn(okJson("{\"id\": 7}")));
        String url = url("/order");
        CompletableFuture<ObjectNode> answer = new CompletableFuture<>();
        queue.stop();

        ObjectNode order = JsonNodeFactory.instance.objectNode().put("item", "café");
        queue.add(new JsonObjectRequest(url, order, answer::complete, answer::completeExceptionally));

        order.put("item", "changed");
        queue.start();
        assertEquals(7, answer.get().get("id").intValue());
        origin.verify(postRequestedFor(urlEqualTo("/order"))
                .withHeader("Content-Type", equalTo("application/json"))
                .withRequestBody(equalToJson("{\"item\": \"café\"}")));
    }

    @Test
    void anArrayRequestDeliversAnArrayAndRefusesAnObject() throws Exception {
        CompletableFuture<ArrayNode> answer = new CompletableFuture<>();
        queue.add(
                new JsonArrayRequest(serve("/ids", okJson("[1, 2]")), answer::complete, answer::completeExceptionally));
        assertEquals("[1,2]", answer.get().toString());

        String object = serve("/object", okJson("{}"));
        assertThrows(ParseError.class, () -> queue.send(new JsonArrayRequest(object, array -> {}, null)));
        assertThrows(ParseError.class, () -> queue.send(new JsonObjectRequest(url("/ids"), tree -> {}, null)));
    }

    @Test
    void aSubclassMaySendAFormOrItsOwnJsonInPlaceOfATree() {
        origin.stubFor(post("/form").willReturn(noContent()));
        assertNull(queue.send(new JsonObjectRequest(Method.POST, url("/form"), null, tree -> {}, null) {
                    @Override
                    protected Map<String, String> getParams() {
                        return Map.of("a", "b c");
                    }
                })
                .result());
        queue.send(new JsonObjectRequest(Method.POST, url("/form"), null, tree -> {}, null) {
            @Override
            public byte[] getBody() {
                return "[]".getBytes(UTF_8);
            }
        });
        assertEquals(
                List.of("application/json []", "application/x-www-form-urlencoded; charset=UTF-8 a=b+c"),
                origin.getAllServeEvents().stream()
                        .map(event -> event.getRequest().getHeader("Content-Type") + " "
                                + event.getRequest().getBodyAsString())
                        .sorted()
                        .toList());
    }
}
