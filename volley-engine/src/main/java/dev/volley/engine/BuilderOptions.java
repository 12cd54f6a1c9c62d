package dev.volley.engine;

import dev.volley.Authenticator;
import dev.volley.BodyParser;
import dev.volley.engine.settings.AddedSource;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.Cache;
import dev.volley.spi.CallInterceptor;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.ResponseDelivery;
import java.net.CookieHandler;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The settings, plugins and options that the application has set on a {@link Volley.Builder}. */
final class BuilderOptions {
    final Map<String, String> settings = new HashMap<>();
    final List<AddedSource> sources = new ArrayList<>();
    final List<BodyParser> parsers = new ArrayList<>();
    final List<ContentDecoder> decoders = new ArrayList<>();
    final List<RequestRewriter> rewriters = new ArrayList<>();
    final List<CallInterceptor> callInterceptors = new ArrayList<>();
    final List<AttemptInterceptor> attemptInterceptors = new ArrayList<>();
    final List<QueueObserver> observers = new ArrayList<>();
    final List<ClassLoader> loaders = new ArrayList<>();
    final List<ModuleLayer> layers = new ArrayList<>();
    Clock clock = Clock.systemUTC();

    @Nullable
    HttpStack stack;

    @Nullable
    Network network;

    @Nullable
    Cache cache;

    @Nullable
    ResponseDelivery delivery;

    @Nullable
    Authenticator authenticator;

    @Nullable
    CookieHandler cookies;

    @Nullable
    SSLContext sslContext;
}
