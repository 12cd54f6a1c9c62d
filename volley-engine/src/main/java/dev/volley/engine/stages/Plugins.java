package dev.volley.engine.stages;

import dev.volley.Authenticator;
import dev.volley.engine.body.BodyParsers;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.Cache;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.RequestRewriter;
import java.net.CookieHandler;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the application and the providers contribute to the way of a request.
 *
 * @param store null for no cache
 */
public record Plugins(
        @Nullable Cache store,
        BodyParsers parsers,
        List<RequestRewriter> rewriters,
        List<CallInterceptor> callInterceptors,
        List<AttemptInterceptor> attemptInterceptors,
        @Nullable Authenticator authenticator,
        @Nullable CookieHandler cookies,
        Clock clock) {}
