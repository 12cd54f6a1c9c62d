import dev.volley.spi.AttemptInterceptorProvider;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.CallInterceptorProvider;
import dev.volley.spi.ContentDecoderProvider;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestRewriterProvider;
import dev.volley.spi.ResponseDeliveryProvider;

/** Builds a request queue from the plugins that it finds. Start at {@link dev.volley.engine.Volley}. */
module dev.volley.engine {
    requires static org.jspecify;
    requires transitive dev.volley.api;

    exports dev.volley.engine;

    uses AttemptInterceptorProvider;
    uses BodyParserProvider;
    uses CacheProvider;
    uses CallInterceptorProvider;
    uses ContentDecoderProvider;
    uses HttpStackProvider;
    uses NetworkProvider;
    uses QueueObserverProvider;
    uses RequestRewriterProvider;
    uses ResponseDeliveryProvider;
}
