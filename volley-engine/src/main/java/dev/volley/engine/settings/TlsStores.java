package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.volley.ConfigurationException;
import dev.volley.internal.Sha256;
import dev.volley.internal.Syntax;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** The trust store and key store that the settings name. */
final class TlsStores {
    private static final int MAX_BYTES = 16 << 20;

    private final Settings settings;
    private final @Nullable KeyStore trusted;
    private final @Nullable KeyStore own;

    TlsStores(Settings settings) {
        this.settings = settings;
        trusted = load(ConnectionKeys.TRUST_STORE, ConnectionKeys.TRUST_STORE_PASSWORD, false);
        own = load(ConnectionKeys.KEY_STORE, ConnectionKeys.KEY_STORE_PASSWORD, true);
    }

    Optional<SSLContext> context() {
        if (trusted == null && own == null) {
            return Optional.empty();
        }
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(own, keyPassword());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return Optional.of(context);
        } catch (GeneralSecurityException e) {
            throw unusable(own == null ? ConnectionKeys.TRUST_STORE : ConnectionKeys.KEY_STORE, e);
        }
    }

    /** Returns the client's certificates as text, or nothing if it has none. */
    String identity() {
        Set<String> certificates = new TreeSet<>();
        try {
            if (own != null) {
                for (String alias : Collections.list(own.aliases())) {
                    if (own.isKeyEntry(alias) && own.getCertificate(alias) != null) {
                        certificates.add(HexFormat.of()
                                .formatHex(own.getCertificate(alias).getEncoded()));
                    }
                }
            }
        } catch (GeneralSecurityException e) {
            throw unusable(ConnectionKeys.KEY_STORE, e);
        }
        return certificates.isEmpty() ? "" : Sha256.hex(certificates.toString());
    }

    private @Nullable KeyStore load(Setting<Path> setting, Setting<String> password, boolean needsKey) {
        Path file = settings.find(setting).orElse(null);
        if (file == null) {
            return null;
        }
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new IOException("it is larger than 16 MiB");
            }
            char[] secret = settings.find(password).map(String::toCharArray).orElse(null);
            String text = Files.readString(file, ISO_8859_1);
            KeyStore store = text.contains("-----BEGIN ")
                    ? Pem.read(text, needsKey ? keyPassword() : null)
                    : KeyStore.getInstance(file.toFile(), secret);
            for (String alias : Collections.list(store.aliases())) {
                if (store.getCertificate(alias) != null && (!needsKey || store.isKeyEntry(alias))) {
                    return store;
                }
            }
            throw new IOException("it shows no " + (needsKey ? "private key" : "certificate")
                    + (secret == null ? "; it may need " + password : ""));
        } catch (IOException | GeneralSecurityException e) {
            throw unusable(setting, e);
        }
    }

    private char[] keyPassword() {
        return settings.find(ConnectionKeys.KEY_STORE_PASSWORD).orElse("").toCharArray();
    }

    private ConfigurationException unusable(Setting<Path> setting, Exception cause) {
        return new ConfigurationException(
                Syntax.printable("Cannot use " + settings.get(setting) + " for " + setting + ", from "
                        + settings.source(setting) + ": " + cause.getMessage()),
                cause);
    }
}
