package com.example.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.Headers;
import dev.volley.InvalidRequestError;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Signs each attempt with an HMAC-SHA256 over its method, target, date and body. */
public final class HmacSigner implements AttemptInterceptor {
    private static final String ALGORITHM = "HmacSHA256";
    private static final DateTimeFormatter HTTP_DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private final String keyId;
    private final SecretKeySpec key;
    private final Clock clock;

    /** Makes a signer with the name by which the server knows the key. */
    public HmacSigner(String keyId, byte[] secret, Clock clock) {
        this.keyId = keyId;
        this.clock = clock;
        key = new SecretKeySpec(secret, ALGORITHM);
    }

    @Override
    public Headers beforeAttempt(NetworkRequest request) throws IOException {
        String date = HTTP_DATE.format(clock.instant());
        Mac mac = newMac();
        mac.update((request.method() + "\n" + request.url().target() + "\n" + date + "\n").getBytes(UTF_8));
        if (request.body().isPresent()) {
            update(mac, request.body().get());
        }
        String signature = Base64.getEncoder().encodeToString(mac.doFinal());
        return Headers.of("Date", date, "Authorization", "HMAC " + keyId + ":" + signature);
    }

    @Override
    public Optional<String> identity(NetworkRequest request) {
        return Optional.of(keyId);
    }

    private static void update(Mac mac, Body body) throws IOException {
        if (!body.isRepeatable()) {
            throw new InvalidRequestError("a body that can be read only once cannot be signed", null);
        }
        byte[] buffer = new byte[8192];
        try (InputStream in = body.open()) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                mac.update(buffer, 0, count);
            }
        }
    }

    private Mac newMac() {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }
}
