package dev.volley.adapter.feign;

import static java.util.Objects.requireNonNullElse;

import dev.volley.Body;
import dev.volley.DefaultRetryPolicy;
import dev.volley.Headers;
import dev.volley.Method;
import dev.volley.Request;
import dev.volley.RetryPolicy;
import feign.MethodMetadata;
import feign.Request.Options;
import feign.RequestTemplate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Turns Feign's request and options into the queue's request. */
final class Requests {
    /** Stands for Feign's timeout of zero, which means that there is none. */
    private static final Duration UNLIMITED = Duration.ofDays(36_500);

    private static final RetryPolicy NO_RETRIES = new DefaultRetryPolicy(UNLIMITED, 0, 0);

    private Requests() {}

    static Request<InputStream> toVolley(feign.Request source, Options options) throws IOException {
        Request<InputStream> request = open(source)
                .setAcceptedStatus(status -> true)
                .setDecompress(false)
                .setUseDefaultLimits(false)
                .setRetryPolicy(NO_RETRIES)
                .setFollowRedirects(options.isFollowRedirects())
                .setConnectTimeout(duration(options.connectTimeoutUnit().toNanos(options.connectTimeout())))
                .setTimeout(duration(options.readTimeoutUnit().toNanos(options.readTimeout())));
        Collection<String> codings = List.of();
        for (Map.Entry<String, Collection<String>> field : source.headers().entrySet()) {
            String name = field.getKey();
            Collection<String> values = field.getValue();
            if (name.equalsIgnoreCase("Accept-Encoding") && !values.isEmpty()) {
                request.addHeader(name, String.join(", ", values));
            } else if (!Headers.isWrittenByStack(name)) {
                values.forEach(value -> request.addHeader(name, requireNonNullElse(value, "")));
                codings = name.equalsIgnoreCase("Content-Encoding") ? values : codings;
            }
        }
        byte[] plain = source.body();
        if (plain != null && plain.length > 0) {
            Coding coding = Coding.namedBy(codings);
            byte[] sent = coding.encode(plain);
            // Feign's own clients send a body that they have coded in chunks.
            long length = coding == Coding.NONE ? sent.length : -1;
            request.forceBody(Body.stream(() -> new ByteArrayInputStream(sent), length, "application/octet-stream")
                    .withoutContentType());
        }
        RequestTemplate template = source.requestTemplate();
        MethodMetadata method = template == null ? null : template.methodMetadata();
        return method == null
                ? request
                : request.setUriTemplate(method.template().path());
    }

    private static Request<InputStream> open(feign.Request source) throws MalformedURLException {
        Method method = Method.of(source.httpMethod().name());
        try {
            Request<InputStream> request = Request.stream(method, source.url());
            // The queue would send a user and password as Basic credentials, which Feign's own client never does.
            return request.getUrl().userInfo().isEmpty()
                    ? request
                    : Request.stream(method, request.getUrl().encoded());
        } catch (IllegalArgumentException e) {
            throw new MalformedURLException(e.getMessage());
        }
    }

    private static Duration duration(long nanos) {
        return nanos == 0 || nanos > UNLIMITED.toNanos() ? UNLIMITED : Duration.ofNanos(nanos);
    }
}
