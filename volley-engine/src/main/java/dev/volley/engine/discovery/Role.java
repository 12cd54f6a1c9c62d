package dev.volley.engine.discovery;

import dev.volley.spi.AttemptInterceptorProvider;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.CallInterceptorProvider;
import dev.volley.spi.ContentDecoderProvider;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.Provider;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestRewriterProvider;
import dev.volley.spi.ResponseDeliveryProvider;

/**
 * A part that plugins can play.
 *
 * @param name its name in settings and reports
 * @param example a dependency that fills it
 * @param <P> the service
 */
public record Role<P extends Provider>(String name, Class<P> service, String example) {
    public static final Role<HttpStackProvider> STACK = new Role<>(
            "stack",
            HttpStackProvider.class,
            "dev.volley:stack-httpclient5 (or stack-okhttp, stack-jdk or stack-hurl)");
    public static final Role<CacheProvider> CACHE =
            new Role<>("cache", CacheProvider.class, "dev.volley:cache-disk (or cache-memory or cache-redis)");
    public static final Role<NetworkProvider> NETWORK =
            new Role<>("network", NetworkProvider.class, "dev.volley:network-basic");
    public static final Role<ResponseDeliveryProvider> DELIVERY =
            new Role<>("delivery", ResponseDeliveryProvider.class, "dev.volley:delivery-executor");
    public static final Role<BodyParserProvider> PARSER = new Role<>("parser", BodyParserProvider.class, "");
    public static final Role<ContentDecoderProvider> DECODER = new Role<>("decoder", ContentDecoderProvider.class, "");
    public static final Role<RequestRewriterProvider> REWRITER =
            new Role<>("rewriter", RequestRewriterProvider.class, "");
    public static final Role<QueueObserverProvider> OBSERVER = new Role<>("observer", QueueObserverProvider.class, "");

    public static final Role<CallInterceptorProvider> CALL_INTERCEPTOR =
            new Role<>("call interceptor", CallInterceptorProvider.class, "");
    public static final Role<AttemptInterceptorProvider> ATTEMPT_INTERCEPTOR =
            new Role<>("attempt interceptor", AttemptInterceptorProvider.class, "");
}
