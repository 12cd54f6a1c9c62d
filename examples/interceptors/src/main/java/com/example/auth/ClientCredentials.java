package com.example.auth;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.volley.AuthFailureError;
import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.Request;
import dev.volley.RequestQueue;
import dev.volley.Url;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Sends a token from the OAuth 2 client credentials grant (RFC 6749 §4.4) with each attempt at one API. */
public final class ClientCredentials implements AttemptInterceptor {
    private static final long DEFAULT_SECONDS = 300;

    /** The members of a token response that matter here (RFC 6749 §5.1). */
    public record Grant(String access_token, @Nullable Long expires_in) {}

    private record Token(String authorization, Instant renewAt) {}

    private final RequestQueue tokenQueue;
    private final String tokenUrl;
    private final String apiOrigin;
    private final String clientId;
    private final String basic;
    private final Clock clock;

    /** The token, or the one request for it that all callers wait for. */
    private final AtomicReference<@Nullable CompletableFuture<Token>> current = new AtomicReference<>();

    /** Makes the interceptor. It fetches its tokens through {@code tokenQueue}, which it is not part of. */
    public ClientCredentials(
            RequestQueue tokenQueue, String tokenUrl, String apiUrl, String clientId, String secret, Clock clock) {
        this.tokenQueue = tokenQueue;
        this.tokenUrl = tokenUrl;
        this.clientId = clientId;
        this.clock = clock;
        apiOrigin = Url.parse(apiUrl).origin();
        String pair = URLEncoder.encode(clientId, UTF_8) + ":" + URLEncoder.encode(secret, UTF_8);
        basic = "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
    }

    @Override
    public Headers beforeAttempt(NetworkRequest request) {
        return isForApi(request) ? Headers.of("Authorization", token().authorization()) : Headers.of();
    }

    /** Every token stands for the same client, so its responses may be cached and shared. */
    @Override
    public Optional<String> identity(NetworkRequest request) {
        return isForApi(request) ? Optional.of(clientId) : Optional.empty();
    }

    /** Forgets a token that the API has refused, so that the next attempt gets a new one. */
    @Override
    public void onResponse(NetworkRequest sent, int statusCode, Headers headers) {
        CompletableFuture<Token> known = current.get();
        Token token = valueOf(known);
        if (statusCode == 401
                && token != null
                && sent.headers().all("Authorization").contains(token.authorization())) {
            current.compareAndSet(known, null);
        }
    }

    private boolean isForApi(NetworkRequest request) {
        return request.url().origin().equals(apiOrigin);
    }

    private Token token() {
        CompletableFuture<Token> wanted;
        synchronized (this) {
            wanted = current.get();
            Token token = valueOf(wanted);
            if (wanted == null
                    || (wanted.isDone() && (token == null || !clock.instant().isBefore(token.renewAt())))) {
                wanted = fetch();
                current.set(wanted);
            }
        }
        try {
            return wanted.join();
        } catch (CompletionException e) {
            throw new AuthFailureError("no token could be had", null, e.getCause());
        }
    }

    private static @Nullable Token valueOf(@Nullable CompletableFuture<Token> future) {
        return future == null || future.isCompletedExceptionally() ? null : future.getNow(null);
    }

    /** A token is renewed after nine tenths of its life, so that none expires on its way to the API. */
    private CompletableFuture<Token> fetch() {
        Instant asked = clock.instant();
        Request<Grant> request = Request.post(
                        tokenUrl, Body.form(Map.of("grant_type", "client_credentials")), Grant.class)
                .setHeader("Authorization", basic);
        return tokenQueue.submit(request).thenApply(response -> {
            Grant grant = requireNonNull(response.result(), "The token response is empty");
            long seconds = requireNonNullElse(grant.expires_in(), DEFAULT_SECONDS);
            return new Token(
                    "Bearer " + requireNonNull(grant.access_token(), "The response has no token"),
                    asked.plusMillis(seconds * 900));
        });
    }
}
