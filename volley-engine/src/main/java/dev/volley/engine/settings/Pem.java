package dev.volley.engine.settings;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads certificates and a private key from the text form of RFC 7468. */
final class Pem {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]++)-----([^-]*+)(-----END )?");

    private Pem() {}

    /** Returns a store of the certificates or, given a password to guard it with, of the key and its chain. */
    static KeyStore read(String text, char @Nullable [] keyPassword) throws IOException, GeneralSecurityException {
        List<byte[]> encoded = blocks(text, "CERTIFICATE");
        if (encoded.isEmpty()) {
            throw new IOException("it shows no certificate");
        }
        // JKS, because PKCS #12 spends a noticeable time deriving a key from the password.
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        Certificate[] chain = new Certificate[encoded.size()];
        for (int i = 0; i < chain.length; i++) {
            chain[i] = CertificateFactory.getInstance("X.509")
                    .generateCertificate(new ByteArrayInputStream(encoded.get(i)));
            store.setCertificateEntry("certificate-" + i, chain[i]);
        }
        if (keyPassword != null) {
            store.setKeyEntry("key", key(text, chain[0]), keyPassword, chain);
        }
        return store;
    }

    private static PrivateKey key(String text, Certificate own) throws IOException, GeneralSecurityException {
        List<byte[]> keys = blocks(text, "PRIVATE KEY");
        if (keys.size() != 1) {
            throw new IOException("it must hold one unencrypted PKCS #8 key (BEGIN PRIVATE KEY), as written by"
                    + " openssl pkcs8 -topk8 -nocrypt");
        }
        return KeyFactory.getInstance(own.getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
    }

    private static List<byte[]> blocks(String text, String label) throws IOException {
        List<byte[]> blocks = new ArrayList<>();
        for (Matcher block = BLOCK.matcher(text); block.find(); ) {
            if (!block.group(1).equals(label)) {
                continue;
            } else if (block.group(3) == null) {
                throw new IOException("a " + label + " in it has no END line");
            }
            try {
                blocks.add(Base64.getMimeDecoder().decode(block.group(2)));
            } catch (IllegalArgumentException e) {
                throw new IOException("a " + label + " in it is not Base64", e);
            }
        }
        return blocks;
    }
}
