package dev.volley.spi;

/** The service that supplies a {@link CallInterceptor}. All that are found apply, highest priority first. */
public interface CallInterceptorProvider extends Provider {
    /** Returns an interceptor for one queue. */
    CallInterceptor create(Settings settings);
}
