package dev.volley.engine.stages;

import dev.volley.Authenticator;
import dev.volley.engine.body.BodyParsers;
import dev.volley.spi.Cache;
import dev.volley.spi.Network;
import dev.volley.spi.RequestRewriter;
import java.net.CookieHandler;
import java.time.Clock;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the application and the providers contribute to the way of a request.
 *
 * @param store null for no cache
 * @param identity gives a hash of the current client certificate, or nothing
 */
public record Plugins(
        Network network,
        @Nullable Cache store,
        BodyParsers parsers,
        List<RequestRewriter> rewriters,
        @Nullable Authenticator authenticator,
        @Nullable CookieHandler cookies,
        Clock clock,
        Supplier<String> identity) {}
