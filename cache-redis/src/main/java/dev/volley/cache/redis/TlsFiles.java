package dev.volley.cache.redis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.ConfigurationException;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The trust store and the client certificate for Redis, which are apart from those for HTTP. */
final class TlsFiles {
    private static final int MAX_BYTES = 16 << 20;

    private static final Setting<Path> TRUST_STORE = file("trust-store");
    private static final Setting<String> TRUST_STORE_PASSWORD = password("trust-store");
    private static final Setting<Path> KEY_STORE = file("key-store");
    private static final Setting<String> KEY_STORE_PASSWORD = password("key-store");
    private static final Setting<Path> KEY = file("key");

    static final List<Setting<?>> SETTINGS =
            List.of(TRUST_STORE, TRUST_STORE_PASSWORD, KEY_STORE, KEY_STORE_PASSWORD, KEY);

    private final Settings settings;

    TlsFiles(Settings settings) {
        this.settings = settings;
    }

    private static Setting<Path> file(String name) {
        return Setting.path("volley.cache.redis.tls." + name);
    }

    private static Setting<String> password(String store) {
        return Setting.of("volley.cache.redis.tls." + store + "-password", text -> text)
                .asSecret();
    }

    /** Returns a context with the files that are named, or null if none is. */
    @Nullable
    SSLContext context(RedisUrl url) {
        SslContextBuilder builder = SslContextBuilder.forClient().sslProvider(SslProvider.JDK);
        SSLContext context = null;
        for (Setting<Path> setting : List.of(TRUST_STORE, KEY_STORE)) {
            if (settings.find(setting).isEmpty()) {
                continue;
            } else if (!url.tls()) {
                throw unusable(setting, "the URL does not begin with rediss, so nothing would be encrypted", null);
            }
            try {
                if (setting.equals(TRUST_STORE)) {
                    builder.trustManager(trusted());
                } else {
                    addOwnKey(builder);
                }
                context = ((JdkSslContext) builder.build()).context();
            } catch (IOException | GeneralSecurityException | IllegalArgumentException e) {
                throw unusable(setting, String.valueOf(e.getMessage()), e);
            }
        }
        if (settings.find(KEY).isPresent() && settings.find(KEY_STORE).isEmpty()) {
            throw unusable(KEY, "its certificate must be named in " + KEY_STORE, null);
        }
        return context;
    }

    private List<X509Certificate> trusted() throws IOException, GeneralSecurityException {
        Path file = settings.get(TRUST_STORE);
        List<X509Certificate> certificates = new ArrayList<>();
        if (text(file).contains("-----BEGIN ")) {
            try (InputStream in = Files.newInputStream(file)) {
                CertificateFactory.getInstance("X.509")
                        .generateCertificates(in)
                        .forEach(certificate -> certificates.add((X509Certificate) certificate));
            }
        } else {
            KeyStore store = KeyStore.getInstance(
                    file.toFile(),
                    settings.find(TRUST_STORE_PASSWORD).map(String::toCharArray).orElse(null));
            for (String alias : Collections.list(store.aliases())) {
                if (store.getCertificate(alias) instanceof X509Certificate certificate) {
                    certificates.add(certificate);
                }
            }
        }
        if (certificates.isEmpty()) {
            throw new IOException("it shows no certificate; it may need " + TRUST_STORE_PASSWORD);
        }
        return certificates;
    }

    private void addOwnKey(SslContextBuilder builder) throws IOException, GeneralSecurityException {
        Path file = settings.get(KEY_STORE);
        String password = settings.find(KEY_STORE_PASSWORD).orElse(null);
        if (text(file).contains("-----BEGIN ")) {
            Path key = settings.find(KEY).orElse(file);
            if (!text(key).matches("(?s).*-----BEGIN (ENCRYPTED )?PRIVATE KEY.*")) {
                throw new IOException("it, or the file in " + KEY
                        + ", must hold a PKCS #8 key (BEGIN PRIVATE KEY), as written by openssl pkcs8 -topk8");
            }
            builder.keyManager(file.toFile(), key.toFile(), password);
            return;
        }
        char[] secret = password == null ? new char[0] : password.toCharArray();
        KeyStore store = KeyStore.getInstance(file.toFile(), secret);
        for (String alias : Collections.list(store.aliases())) {
            if (store.isKeyEntry(alias)) {
                KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
                keys.init(store, secret);
                builder.keyManager(keys);
                return;
            }
        }
        throw new IOException("it shows no private key");
    }

    private static String text(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException("there is no file " + file);
        } else if (Files.size(file) > MAX_BYTES) {
            throw new IOException("it is larger than 16 MiB");
        }
        return Files.readString(file, ISO_8859_1);
    }

    private ConfigurationException unusable(Setting<Path> setting, String reason, @Nullable Exception cause) {
        return new ConfigurationException(
                Log.printable("Cannot use " + settings.get(setting) + " for " + setting + ", from "
                        + settings.source(setting) + ": " + reason),
                cause);
    }
}
