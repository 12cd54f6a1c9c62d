package dev.volley.spring.boot.internal;

import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.engine.Volley;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.SslBundle;

/**
 * Those of Boot's settings that a queue fixes when it is built: whom a client trusts, who it says it is, and where it
 * may connect. Queues that differ in these never share a cached response.
 *
 * @param addressFilter an {@code InetAddressFilter}, a type that Boot 3.5 lacks
 */
record ConnectionSecurity(
        @Nullable SslBundle sslBundle, @Nullable Object addressFilter) {
    /** The main queue is the one that the other instances of the application have too. */
    void applyTo(Volley.Builder builder, boolean main) {
        if (sslBundle != null) {
            builder.sslContext(sslBundle.createSslContext());
            setNames(builder, "volley.tls.protocols", sslBundle.getOptions().getEnabledProtocols());
            setNames(builder, "volley.tls.cipher-suites", sslBundle.getOptions().getCiphers());
            builder.addAttemptInterceptor(new Partition(identityOf(sslBundle)));
        }
        if (addressFilter != null) {
            builder.addAttemptInterceptor(new AddressCheck(addressFilter));
            // A filter is code, so nothing tells whether another queue's allows the same addresses.
            builder.addAttemptInterceptor(
                    new Partition(main ? "filtered" : UUID.randomUUID().toString()));
        }
    }

    private static void setNames(Volley.Builder builder, String key, String @Nullable [] names) {
        if (names != null) {
            builder.set(key, String.join(",", names));
        }
    }

    /** A bundle whose certificates cannot be seen shares with nobody. */
    private static String identityOf(SslBundle bundle) {
        KeyStore keys = bundle.getStores().getKeyStore();
        KeyStore trusted = bundle.getStores().getTrustStore();
        return keys == null && trusted == null
                ? UUID.randomUUID().toString()
                : hash(keys) + " " + hash(trusted) + " " + bundle.getKey().getAlias();
    }

    private static String hash(@Nullable KeyStore store) {
        if (store == null) {
            return "none";
        }
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String alias : new TreeSet<>(Collections.list(store.aliases()))) {
                Certificate certificate = store.getCertificate(alias);
                if (certificate != null) {
                    digest.update(certificate.getEncoded());
                }
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (GeneralSecurityException e) {
            throw new ConfigurationException("A store of the ssl.bundle cannot be read", e);
        }
    }

    /** Keeps a queue's responses apart from those of other queues that use the same disk cache or Redis. */
    private record Partition(String name) implements AttemptInterceptor {
        @Override
        public Headers beforeAttempt(NetworkRequest request) {
            return Headers.of();
        }

        @Override
        public Optional<String> identity(NetworkRequest request) {
            return Optional.of(name);
        }
    }
}
