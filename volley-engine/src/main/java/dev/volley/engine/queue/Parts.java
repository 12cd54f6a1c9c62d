package dev.volley.engine.queue;

import dev.volley.Authenticator;
import dev.volley.ProviderReport;
import dev.volley.spi.Cache;
import dev.volley.spi.Network;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.ResponseDelivery;
import dev.volley.spi.Settings;
import java.net.CookieHandler;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a queue is assembled from.
 *
 * @param cache null for no cache
 * @param identity a hash of the client certificate, or nothing
 * @param ownsDelivery whether the queue created the delivery, so that close may wait for it
 * @param closer closes the plugins that the queue created
 */
public record Parts(
        Settings settings,
        Network network,
        @Nullable Cache cache,
        ResponseDelivery delivery,
        boolean ownsDelivery,
        BodyParsers parsers,
        List<RequestRewriter> rewriters,
        List<QueueObserver> observers,
        @Nullable Authenticator authenticator,
        @Nullable CookieHandler cookies,
        Clock clock,
        String identity,
        List<ProviderReport> reports,
        Runnable closer) {}
