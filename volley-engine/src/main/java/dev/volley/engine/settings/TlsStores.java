package dev.volley.engine.settings;

import static dev.volley.engine.settings.ConnectionKeys.CERTIFICATE;
import static dev.volley.engine.settings.ConnectionKeys.KEY;
import static dev.volley.engine.settings.ConnectionKeys.KEY_PASSWORD;
import static dev.volley.engine.settings.ConnectionKeys.KEY_STORE;
import static dev.volley.engine.settings.ConnectionKeys.KEY_STORE_PASSWORD;
import static dev.volley.engine.settings.ConnectionKeys.TRUST_STORE;
import static dev.volley.engine.settings.ConnectionKeys.TRUST_STORE_PASSWORD;

import dev.volley.ConfigurationException;
import dev.volley.internal.Sha256;
import dev.volley.internal.Syntax;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Makes a TLS context of the contents of the files that the settings name. */
final class TlsStores {
    /** Finds PEM's marker, a run of Base64 as long as the shortest key, or more text than a path is likely to have. */
    private static final Pattern PASTED_KEY = Pattern.compile("(?s)-----|[A-Za-z0-9+/=]{60}|^.{201}");

    private static final int JKS_MAGIC = 0xfeedfeed;
    private static final int JCEKS_MAGIC = 0xcececece;

    /** Guards the keys of a store that exists only in memory. */
    private static final char[] NO_PASSWORD = {};

    private interface Step<T> {
        T run() throws IOException, GeneralSecurityException;
    }

    private final Settings settings;
    private final Map<Setting<Path>, byte[]> files;
    private final Set<String> ownCertificates = new TreeSet<>();
    private final SSLContext context;

    /** Throws {@link ConfigurationException}, with the key of the file that is at fault. */
    TlsStores(Settings settings, Map<Setting<Path>, byte[]> files) {
        this.settings = settings;
        this.files = files;
        KeyStore trusted = files.containsKey(TRUST_STORE) ? blaming(TRUST_STORE, this::trusted) : null;
        KeyStore own = own();
        context = blaming(files.keySet().iterator().next(), () -> {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trusted);
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(own, NO_PASSWORD);
            SSLContext made = SSLContext.getInstance("TLS");
            made.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
            return made;
        });
    }

    SSLContext context() {
        return context;
    }

    /** Returns a hash of the client's certificates, or nothing if it has none. Stored cache keys hold this hash. */
    String identity() {
        return ownCertificates.isEmpty() ? "" : Sha256.hex(ownCertificates.toString());
    }

    private KeyStore trusted() throws IOException, GeneralSecurityException {
        List<Certificate> certificates = certificates(TRUST_STORE);
        if (certificates.isEmpty() && !Pem.isPem(file(TRUST_STORE))) {
            KeyStore stored = open(TRUST_STORE, TRUST_STORE_PASSWORD);
            for (String alias : Collections.list(stored.aliases())) {
                if (stored.getCertificate(alias) != null) {
                    certificates.add(stored.getCertificate(alias));
                }
            }
        }
        if (certificates.isEmpty()) {
            // The JDK skips a PKCS #12 certificate that is not marked as trusted, and OpenSSL's TRUSTED CERTIFICATE.
            throw new IOException(
                    "it shows no certificate in a form that the JDK reads. PEM with BEGIN CERTIFICATE is one");
        }
        KeyStore store = emptyStore();
        for (int i = 0; i < certificates.size(); i++) {
            store.setCertificateEntry("certificate-" + i, certificates.get(i));
        }
        return store;
    }

    private @Nullable KeyStore own() {
        Setting<Path> present = files.containsKey(KEY) ? KEY : CERTIFICATE;
        if (files.containsKey(KEY_STORE)) {
            if (files.containsKey(present)) {
                throw unusable(settings, KEY_STORE, new IOException(present + " is set too. Give one or the other"));
            }
            return Pem.isPem(file(KEY_STORE)) ? fromPair(KEY_STORE, KEY_STORE) : blaming(KEY_STORE, this::fromKeyStore);
        }
        // Either file may hold both parts.
        return files.containsKey(present)
                ? fromPair(files.containsKey(CERTIFICATE) ? CERTIFICATE : KEY, present)
                : null;
    }

    private KeyStore fromPair(Setting<Path> certificateFile, Setting<Path> keyFile) {
        List<Certificate> chain = blaming(certificateFile, () -> {
            List<Certificate> found = certificates(certificateFile);
            if (found.isEmpty()) {
                throw new IOException("it shows no certificate. For two files, set " + CERTIFICATE + " and " + KEY);
            }
            return found;
        });
        return blaming(keyFile, () -> {
            byte[] encoded = PrivateKeys.unlock(file(keyFile), keyPassword());
            for (Certificate own : chain) {
                PrivateKey key = PrivateKeys.matching(encoded, own.getPublicKey());
                if (key != null) {
                    List<Certificate> ordered = new ArrayList<>(chain);
                    ordered.remove(own);
                    ordered.add(0, own);
                    return plus(emptyStore(), key, ordered.toArray(Certificate[]::new));
                }
            }
            throw new IOException("its private key does not match the certificate in " + settings.get(certificateFile));
        });
    }

    private KeyStore fromKeyStore() throws IOException, GeneralSecurityException {
        KeyStore stored = open(KEY_STORE, KEY_STORE_PASSWORD);
        KeyStore store = emptyStore();
        for (String alias : Collections.list(stored.aliases())) {
            Certificate[] chain = stored.getCertificateChain(alias);
            if (chain != null && keyOf(stored, alias) instanceof PrivateKey key) {
                if (!PrivateKeys.belongTogether(key, chain[0].getPublicKey())) {
                    throw new IOException("its private key " + alias + " does not match its certificate");
                }
                plus(store, key, chain);
            }
        }
        if (store.size() == 0) {
            // The JDK skips a PKCS #12 key that is not encrypted.
            throw new IOException("it shows no private key in a form that the JDK reads. PEM is one");
        }
        return store;
    }

    private @Nullable Key keyOf(KeyStore stored, String alias) throws IOException, GeneralSecurityException {
        try {
            return stored.getKey(alias, keyPassword().toCharArray());
        } catch (UnrecoverableKeyException e) {
            throw new IOException(
                    settings.find(KEY_PASSWORD).isPresent()
                            ? wrong(KEY_PASSWORD)
                            : "its private key " + alias + " needs " + KEY_PASSWORD + ", or another "
                                    + KEY_STORE_PASSWORD,
                    e);
        }
    }

    /** JDK 17 reports a PKCS #12 password with other characters than printable ASCII as a wrong one. */
    private String wrong(Setting<String> password) {
        return password + " is wrong"
                + (settings.get(password).chars().allMatch(c -> c >= ' ' && c <= '~')
                        ? ""
                        : ", or this JDK takes only ASCII in the password of such a file");
    }

    private KeyStore plus(KeyStore store, PrivateKey key, Certificate[] chain) throws GeneralSecurityException {
        store.setKeyEntry("key-" + store.size(), key, NO_PASSWORD, chain);
        ownCertificates.add(HexFormat.of().formatHex(chain[0].getEncoded()));
        return store;
    }

    /** Returns the certificates of a PEM, DER or PKCS #7 file, and none for a file of another kind. */
    private List<Certificate> certificates(Setting<Path> key) throws IOException, CertificateException {
        CertificateFactory factory = CertificateFactory.getInstance("X.509");
        List<Certificate> certificates = new ArrayList<>();
        if (Pem.isPem(file(key))) {
            for (Pem.Block block : Pem.read(file(key))) {
                if (List.of("CERTIFICATE", "X509 CERTIFICATE", "PKCS7").contains(block.label())) {
                    certificates.addAll(factory.generateCertificates(new ByteArrayInputStream(block.content())));
                }
            }
            return certificates;
        }
        try {
            certificates.addAll(factory.generateCertificates(new ByteArrayInputStream(file(key))));
        } catch (CertificateException expected) {
            // It may be a key store.
        }
        return certificates;
    }

    private KeyStore open(Setting<Path> key, Setting<String> passwordKey) throws IOException, GeneralSecurityException {
        byte[] bytes = file(key);
        int magic = bytes.length < 4 ? 0 : ByteBuffer.wrap(bytes).getInt();
        String type = magic == JKS_MAGIC ? "JKS" : magic == JCEKS_MAGIC ? "JCEKS" : "PKCS12";
        char[] password = settings.find(passwordKey).map(String::toCharArray).orElse(null);
        KeyStore store = KeyStore.getInstance(type);
        try {
            // A blank setting counts as not set, so without a password the empty password is tried.
            store.load(new ByteArrayInputStream(bytes), password == null ? NO_PASSWORD : password);
            return store;
        } catch (IOException e) {
            if (!(e.getCause() instanceof UnrecoverableKeyException)) {
                throw new IOException("it is no whole PEM, DER, PKCS #12 or JKS file", e);
            } else if (password != null) {
                throw new IOException(wrong(passwordKey), e);
            }
        }
        // Without any password, what is not encrypted can still be read.
        store.load(new ByteArrayInputStream(bytes), null);
        for (String alias : Collections.list(store.aliases())) {
            if (store.getCertificate(alias) != null
                    && (key.equals(TRUST_STORE) || !keyPassword().isEmpty())) {
                return store;
            }
        }
        throw new IOException("it needs " + passwordKey);
    }

    private String keyPassword() {
        return settings.find(KEY_PASSWORD)
                .or(() -> settings.find(KEY_STORE_PASSWORD))
                .orElse("");
    }

    private byte[] file(Setting<Path> key) {
        return Objects.requireNonNull(files.get(key));
    }

    /** JKS, because PKCS #12 spends a noticeable time deriving a key from the password. */
    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        return store;
    }

    /** The JDK's parsers also throw unchecked exceptions at a damaged file. */
    private <T> T blaming(Setting<Path> key, Step<T> step) {
        try {
            return step.run();
        } catch (IOException | GeneralSecurityException | RuntimeException e) {
            throw unusable(settings, key, e);
        }
    }

    static ConfigurationException unusable(Settings settings, Setting<Path> key, Exception cause) {
        Path path = settings.get(key);
        // The value may be the key itself, pasted where its path belongs, so it is not shown.
        boolean mayBeSecret =
                !Files.exists(path) && PASTED_KEY.matcher(path.toString()).find();
        return new ConfigurationException(
                Syntax.printable("Cannot use " + (mayBeSecret ? "the value" : path) + " for " + key + ", from "
                        + settings.source(key) + ": " + cause.getMessage()),
                cause);
    }
}
