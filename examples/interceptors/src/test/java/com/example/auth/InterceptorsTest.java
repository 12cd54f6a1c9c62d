package com.example.auth;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.put;
import static com.github.tomakehurst.wiremock.client.WireMock.putRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.github.tomakehurst.wiremock.client.BasicCredentials;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import dev.volley.AuthFailureError;
import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Response;
import dev.volley.engine.Volley;
import dev.volley.testkit.MovableClock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class InterceptorsTest {
    @RegisterExtension
    static final WireMockExtension SERVER = WireMockExtension.newInstance()
            .options(options().dynamicPort().bindAddress("127.0.0.1"))
            .build();

    private final MovableClock clock = new MovableClock(Instant.parse("2020-01-01T00:00:00Z"));

    @AutoClose
    private final RequestQueue tokens = Volley.builder()
            .set("volley.retry.max", "0")
            .set("volley.timeout", "1m")
            .build();

    @AutoClose
    private final RequestQueue queue = Volley.builder()
            .addAttemptInterceptor(new ClientCredentials(tokens, url("/token"), url("/"), "shop", "s3cret", clock))
            .build();

    private static String url(String target) {
        return "http://127.0.0.1:" + SERVER.getPort() + target;
    }

    /** From now on the server gives out this token, and accepts no other. */
    private static void issue(String token) {
        SERVER.resetMappings();
        SERVER.stubFor(post("/token")
                .withBasicAuth("shop", "s3cret")
                .withFormParam("grant_type", equalTo("client_credentials"))
                .willReturn(okJson("{\"access_token\":\"" + token + "\",\"token_type\":\"Bearer\",\"expires_in\":100}")
                        .withFixedDelay(100)));
        SERVER.stubFor(get(anyUrl()).willReturn(aResponse().withStatus(401)));
        SERVER.stubFor(get(anyUrl())
                .withHeader("Authorization", equalTo("Bearer " + token))
                .willReturn(ok(token).withHeader("Cache-Control", "max-age=600")));
    }

    private List<String> answersToAHundredCallers(String path) {
        return IntStream.range(0, 100)
                .mapToObj(i -> queue.submit(Request.get(url(path + i), String.class)))
                .toList()
                .stream()
                .map(future -> future.join().result())
                .distinct()
                .toList();
    }

    @Test
    void aHundredCallersShareOneTokenAndOneRefresh() {
        issue("first");
        assertEquals(List.of("first"), answersToAHundredCallers("/a/"));
        issue("second");
        clock.advance(Duration.ofSeconds(90));
        assertEquals(List.of("second"), answersToAHundredCallers("/b/"));

        SERVER.verify(2, postRequestedFor(urlEqualTo("/token")).withBasicAuth(new BasicCredentials("shop", "s3cret")));
        assertEquals(
                Response.Source.CACHE,
                queue.send(Request.get(url("/a/1"), String.class)).source());
    }

    @Test
    void aRevokedTokenIsReplacedForTheNextRequest() {
        issue("first");
        queue.send(Request.get(url("/a"), String.class));
        issue("second");
        assertThrows(AuthFailureError.class, () -> queue.send(Request.get(url("/b"), String.class)));
        assertEquals("second", queue.send(Request.get(url("/b"), String.class)).result());
    }

    @Test
    void withoutATokenNothingIsSentAndTheNextRequestAsksAgain() {
        SERVER.stubFor(post("/token").willReturn(aResponse().withStatus(500)));
        assertEquals(
                0,
                assertThrows(AuthFailureError.class, () -> queue.send(Request.get(url("/a"), String.class)))
                        .attempts());
        issue("late");
        assertEquals("late", queue.send(Request.get(url("/a"), String.class)).result());
    }

    /** The two signatures were made with OpenSSL. */
    @Test
    void eachAttemptIsSignedWithItsOwnDate() {
        String target = "/orders/7?draft=1";
        SERVER.stubFor(put(target)
                .withHeader("Authorization", equalTo("HMAC k1:0b60m/HD3590oPa5GSCYHujxSOxRkpo5G+7j56LlvTU="))
                .willReturn(aResponse().withStatus(503)));
        SERVER.stubFor(put(target)
                .withHeader("Authorization", equalTo("HMAC k1:0UblZRftIaZP9maFv2ZBoFt5VF9kmL7UuiBzzB4xM6o="))
                .withHeader("Date", equalTo("Wed, 01 Jan 2020 00:00:05 GMT"))
                .withRequestBody(equalTo("two teas"))
                .willReturn(ok("saved")));
        Volley.Builder builder = Volley.builder()
                .addAttemptInterceptor(new HmacSigner("k1", "secret".getBytes(UTF_8), clock))
                .addAttemptInterceptor(request -> {
                    clock.advance(Duration.ofSeconds(5));
                    return Headers.of();
                });
        try (RequestQueue signing = builder.build()) {
            Request<String> order = Request.of(Method.PUT, url(target), String.class);
            assertEquals(
                    "saved", signing.send(order.setBody(Body.of("two teas"))).result());
            assertThrows(
                    InvalidRequestError.class,
                    () -> signing.send(order.setBody(Body.of("two teas").once())));
        }
        SERVER.verify(2, putRequestedFor(urlEqualTo(target)));
    }
}
