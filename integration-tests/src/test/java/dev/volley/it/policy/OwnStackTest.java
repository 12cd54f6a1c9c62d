package dev.volley.it.policy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.RequestQueue;
import dev.volley.TimeoutError;
import dev.volley.engine.Volley;
import dev.volley.engine.settings.Connections;
import dev.volley.network.basic.BasicNetwork;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Settings;
import dev.volley.stack.httpclient5.HttpClientStack;
import dev.volley.stack.jdk.JdkStack;
import dev.volley.stack.okhttp.OkHttpStack;
import java.net.Authenticator;
import java.net.PasswordAuthentication;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import okhttp3.OkHttpClient;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Stacks that the queue has not made from its own providers. */
@Isolated("reads the JVM's log")
class OwnStackTest extends PolicyFixture {
    private static final String BASIC = "Basic YW5uOnBhc3M=";

    /** As a stack of version 0.1.0, it declares no feature. */
    private static final HttpStack PLAIN = request -> {
        throw new AssertionError("Nothing is sent");
    };

    private static List<String> warningsOf(Runnable action) {
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.volley");
        logger.setFilter(record -> !warnings.add(record.getMessage()));
        try {
            action.run();
        } finally {
            logger.setFilter(null);
        }
        return warnings;
    }

    private void assertLogsIn(RequestQueue queue) {
        String url = origin.on(
                "/",
                call -> call.reply(
                        BASIC.equals(call.header("Authorization")) ? 200 : 401,
                        "in",
                        "WWW-Authenticate: Basic realm=\"a\""));
        try (queue) {
            assertEquals("in", queue.send(post(url)).result());
        }
    }

    @Test
    void aWrappedApacheClientAnswersAChallengeWithItsOwnCredentials() {
        CloseableHttpClient client = closing(HttpClients.custom()
                .setDefaultCredentialsProvider(
                        (scope, context) -> new UsernamePasswordCredentials("ann", "pass".toCharArray()))
                .disableAutomaticRetries()
                .build());
        RequestQueue queue = Volley.builder()
                .stack(HttpClientStack.wrap(client))
                .set("volley.cache", "none")
                .build();
        assertLogsIn(queue);
    }

    @Test
    void aWrappedApacheClientDoesNotSleepPastTheTimeoutForARetryAfter() {
        RequestQueue queue = open(builder(ANY_STACK, "volley.retry.max", "0", "volley.timeout", "2s")
                .stack(HttpClientStack.wrap(closing(HttpClients.custom().build()))));
        String url = origin.on("/", call -> call.reply(503, "", "Retry-After: 3600"));
        fails(TimeoutError.class, queue, get(url));
        assertFalse(Thread.interrupted());
    }

    @Test
    void aWrappedOkHttpClientAnswersAChallengeWithItsOwnCredentials() {
        OkHttpClient client = new OkHttpClient.Builder()
                .authenticator((route, challenge) -> challenge
                        .request()
                        .newBuilder()
                        .header("Authorization", BASIC)
                        .build())
                .build();
        assertLogsIn(builder(ANY_STACK).stack(OkHttpStack.wrap(client)).build());
    }

    @Test
    void aWrappedJdkClientAnswersAChallengeWithItsOwnCredentialsAndOutlivesItsStack() {
        HttpClient client = HttpClient.newBuilder()
                .authenticator(new Authenticator() {
                    @Override
                    protected PasswordAuthentication getPasswordAuthentication() {
                        return new PasswordAuthentication("ann", "pass".toCharArray());
                    }
                })
                .build();
        for (int i = 0; i < 2; i++) {
            try (HttpStack stack = JdkStack.wrap(client)) {
                assertLogsIn(builder(ANY_STACK).stack(stack).build());
            }
        }
    }

    @Test
    void connectionSettingsBesideAGivenStackOrNetworkAreAWarningButADenyListIsRefused() {
        for (Volley.Builder builder : List.of(
                builder(ANY_STACK).stack(PLAIN), builder(ANY_STACK).network(closing(new BasicNetwork(PLAIN))))) {
            assertEquals(List.of(), warningsOf(() -> open(builder)));
            builder.set("volley.proxy", "ann:hush@proxy.test:3128").set("volley.tls.protocols", "TLSv1.3");
            List<String> warnings = warningsOf(() -> open(builder));
            assertEquals(1, warnings.size());
            assertTrue(
                    warnings.get(0).endsWith("own connections: volley.proxy, volley.tls.protocols"),
                    warnings::toString);
            assertSays(
                    "volley.network.deny",
                    assertThrows(ConfigurationException.class, builder.set("volley.network.deny", "private")::build));
        }
    }

    @Test
    void aStackWithoutFeaturesStartsQuietlyUnlessASettingAsksForOne() {
        assertEquals(List.of(), warningsOf(() -> new Connections(Settings.defaults(), null).requireFollowedBy(PLAIN)));
        Settings tuned = Settings.defaults().with(Map.of("volley.http2", "false"), "the test");
        assertTrue(warningsOf(() -> new Connections(tuned, null).requireFollowedBy(PLAIN))
                .get(0)
                .endsWith("volley.http2"));
    }
}
