package dev.volley.it.boot;

import static dev.volley.it.boot.Origin.reply;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.volley.RequestQueue;
import dev.volley.engine.Volley;
import dev.volley.spring.boot.RequestQueueCustomizer;
import java.io.IOException;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.http.client.FilteredHostException;
import org.springframework.boot.http.client.InetAddressFilter;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.client.RestClient;
import org.springframework.web.service.annotation.GetExchange;
import org.springframework.web.service.registry.ImportHttpServices;

/** The settings that Boot 3.5 lacks. */
class Boot4SettingsTest extends BootFixture {
    interface Shop {
        @GetExchange("/counted")
        String counted();

        @GetExchange("/moved")
        String moved();
    }

    @Configuration(proxyBeanMethods = false)
    @ImportHttpServices(group = "shop", types = Shop.class)
    static class Services {}

    @Test
    void eachClientKeepsItsOwnCookiesOrNone() {
        bean(RequestQueueCustomizer.class, () -> builder -> builder.cookieHandler(new CookieManager()));
        String echo = origin.echo("Cookie");
        String login =
                origin.on("/login", exchange -> reply(exchange, 303, "", "Set-Cookie", "id=7", "Location", echo));

        start("spring.http.clients.cookie-handling=enable");
        RestClient first = builder().build();
        assertEquals("[id=7]", get(first, login));
        assertEquals("[id=7]", get(first, echo));
        assertEquals("null", get(echo));

        start("spring.http.clients.cookie-handling=disable");
        assertEquals("null", get(login));
    }

    private record AllButPort(int port) implements InetAddressFilter {
        @Override
        public boolean matches(InetSocketAddress address) {
            return address.getPort() != port;
        }

        @Override
        public boolean matches(InetAddress address) {
            return true;
        }
    }

    @Test
    void theAddressFilterGuardsEachHop() throws IOException {
        try (Origin inner = Origin.plain()) {
            String allowed = origin.counted();
            String denied = inner.counted();
            String detour = origin.on("/detour", exchange -> reply(exchange, 302, "", "Location", denied));
            bean(
                    InetAddressFilter.class,
                    () -> new AllButPort(URI.create(denied).getPort()));
            start();

            assertEquals("reply 1 reply 1", get(allowed) + " " + get(allowed));
            assertEquals(
                    "127.0.0.1",
                    assertThrows(FilteredHostException.class, () -> get(denied)).getHost());
            assertThrows(FilteredHostException.class, () -> get(detour));
            assertEquals(0, inner.requests.get());
        }

        bean(RequestQueue.class, Volley::newRequestQueue);
        assertRefusedNaming(this::start, "InetAddressFilter");
    }

    @Test
    void aGroupOfHttpInterfacesRunsOnTheQueueWithItsOwnSettings() {
        sources.add(Services.class);
        String counted = origin.counted();
        String moved = origin.on("/moved", exchange -> reply(exchange, 302, "moved", "Location", counted));
        start(
                "spring.http.serviceclient.shop.base-url=" + origin.url(),
                "spring.http.serviceclient.shop.redirects=dont-follow");
        Shop shop = context.getBean(Shop.class);

        assertEquals("reply 1", shop.counted());
        assertEquals("moved", shop.moved());
        assertEquals("reply 1", get(moved));
    }
}
