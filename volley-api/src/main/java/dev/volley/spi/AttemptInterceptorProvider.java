package dev.volley.spi;

/** The service that supplies an {@link AttemptInterceptor}. All that are found apply, highest priority first. */
public interface AttemptInterceptorProvider extends Provider {
    /** Returns an interceptor for one queue. */
    AttemptInterceptor create(Settings settings);
}
