package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.PBEParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Brings a private key, as OpenSSL writes it, into the one form that the JDK reads: unencrypted PKCS #8. This class
 * only unwraps and rewraps the ASN.1 structures around the key. The JDK derives keys from passwords, decrypts, and
 * parses the key itself.
 */
final class PrivateKeys {
    // Object identifiers are the hex of their DER content.
    private static final String PBES2 = "2a864886f70d01050d";
    private static final String PBKDF2 = "2a864886f70d01050c";
    private static final Map<String, String> HASHES = Map.of(
            "2a864886f70d0207", "SHA1",
            "2a864886f70d0208", "SHA224",
            "2a864886f70d0209", "SHA256",
            "2a864886f70d020a", "SHA384",
            "2a864886f70d020b", "SHA512");
    private static final String PKCS12_VERSION = "03";
    private static final int MAX_ITERATIONS = 10_000_000;

    private record Cbc(String name, String identifier, String algorithm, int keyBytes) {}

    private static final List<Cbc> CIPHERS = List.of(
            new Cbc("AES-128-CBC", "608648016503040102", "AES", 16),
            new Cbc("AES-192-CBC", "608648016503040116", "AES", 24),
            new Cbc("AES-256-CBC", "60864801650304012a", "AES", 32),
            new Cbc("DES-EDE3-CBC", "2a864886f70d0307", "DESede", 24));

    private PrivateKeys() {}

    /** Returns the one key of a PEM or DER file, decrypted, in PKCS #8 or in its algorithm's traditional form. */
    static byte[] unlock(byte[] file, String password) throws IOException, GeneralSecurityException {
        List<Pem.Block> keys = Pem.isPem(file)
                ? Pem.read(file).stream()
                        .filter(block -> block.label().endsWith("PRIVATE KEY"))
                        .toList()
                : List.of(new Pem.Block("PRIVATE KEY", null, file));
        if (keys.size() != 1) {
            throw new IOException(
                    keys.isEmpty()
                            ? "it shows no private key. For two files, set " + ConnectionKeys.CERTIFICATE + " and "
                                    + ConnectionKeys.KEY
                            : "it holds more than one private key");
        }
        Pem.Block key = keys.get(0);
        if (key.label().startsWith("OPENSSH")) {
            throw new IOException("it holds an SSH key. Convert it with ssh-keygen -p -m PKCS8");
        }
        // A plain key starts with its version, and an encrypted one with the description of its encryption.
        Der first = key.encryption() == null ? Der.parse(key.content()).child(0) : null;
        if (first != null && first.tag() == Der.INTEGER) {
            if (first.hex().equals(PKCS12_VERSION)) {
                throw new IOException("it is a PKCS #12 file. Set " + ConnectionKeys.KEY_STORE + " instead");
            }
            return key.content();
        }
        try {
            byte[] plain = key.encryption() != null
                    ? decryptTraditional(key.content(), key.encryption(), password)
                    : decryptPkcs8(key.content(), password);
            if (!isWholeSequence(plain)) {
                throw new BadPaddingException();
            }
            return plain;
        } catch (BadPaddingException e) {
            throw new IOException(
                    "its key is encrypted, and " + ConnectionKeys.KEY_PASSWORD
                            + (password.isEmpty() ? " is not set" : " is wrong"),
                    e);
        } catch (IllegalArgumentException e) {
            // The JDK's word for an empty salt, no rounds, or an IV that is short or not in hex.
            throw new IOException("the description of its key's encryption is damaged", e);
        } catch (NoSuchAlgorithmException e) {
            throw new IOException(
                    "its key is encrypted in a way that the JDK cannot undo. Convert it with openssl pkcs8 -topk8 -v2 aes256",
                    e);
        }
    }

    /** Checks the decrypted bytes, because one wrong password in 256 yields valid padding by chance. */
    private static boolean isWholeSequence(byte[] plain) {
        try {
            return plain.length > 0
                    && plain[0] == Der.SEQUENCE
                    && Der.parse(plain).encoded().length == plain.length;
        } catch (IOException e) {
            return false;
        }
    }

    /** RFC 5958 §3. JDK 17's own PBES2 (RFC 8018 §A.4) lacks Triple DES, which {@code openssl req} uses. */
    @SuppressWarnings("InsecureCryptoUsage") // The file says which cipher it needs.
    private static byte[] decryptPkcs8(byte[] encoded, String password) throws IOException, GeneralSecurityException {
        Der scheme = Der.parse(encoded).child(0);
        if (!scheme.child(0).hex().equals(PBES2)) {
            EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(encoded);
            Cipher cipher = Cipher.getInstance(info.getAlgName());
            cipher.init(
                    Cipher.DECRYPT_MODE,
                    SecretKeyFactory.getInstance(info.getAlgName())
                            .generateSecret(new PBEKeySpec(password.toCharArray())),
                    new PBEParameterSpec(scheme.child(1).child(0).content(), rounds(scheme.child(1))));
            return cipher.doFinal(info.getEncryptedData());
        }
        Der derivation = scheme.child(1).child(0);
        Der encryption = scheme.child(1).child(1);
        if (!derivation.child(0).hex().equals(PBKDF2)) {
            throw new NoSuchAlgorithmException();
        }
        // The salt and the count, and then perhaps a key length and a hash.
        Der parameters = derivation.child(1);
        Der last = parameters.child(parameters.children(4).size() - 1);
        String hash = last.tag() == Der.SEQUENCE ? HASHES.get(last.child(0).hex()) : "SHA1";
        Cbc cipher = cipher(encryption.child(0).hex());
        PBEKeySpec spec = new PBEKeySpec(
                password.toCharArray(), parameters.child(0).content(), rounds(parameters), 8 * cipher.keyBytes());
        byte[] secret = SecretKeyFactory.getInstance("PBKDF2WithHmac" + hash)
                .generateSecret(spec)
                .getEncoded();
        return decrypt(
                cipher,
                secret,
                encryption.child(1).content(),
                Der.parse(encoded).child(1).content());
    }

    /** Returns the count that follows the salt in every scheme. A damaged one could keep a thread busy for hours. */
    private static int rounds(Der parameters) throws IOException {
        BigInteger rounds = new BigInteger(1, parameters.child(1).content());
        if (rounds.compareTo(BigInteger.valueOf(MAX_ITERATIONS)) > 0) {
            throw new IOException("its key asks for more than " + MAX_ITERATIONS + " rounds of key derivation");
        }
        return rounds.intValue();
    }

    /** OpenSSL's EVP_BytesToKey: a chain of MD5 hashes of the password and of the first 8 bytes of the IV. */
    private static byte[] decryptTraditional(byte[] encrypted, String encryption, String password)
            throws GeneralSecurityException {
        String[] nameAndIv = encryption.split(",", 2);
        Cbc cipher = cipher(nameAndIv[0]);
        byte[] iv = HexFormat.of().parseHex(nameAndIv[nameAndIv.length - 1]);
        MessageDigest md5 = MessageDigest.getInstance("MD5");
        byte[] secret = new byte[32];
        for (int filled = 0; filled < secret.length; filled += 16) {
            md5.update(secret, 0, filled);
            md5.update(password.getBytes(UTF_8));
            md5.update(iv, 0, 8);
            md5.digest(secret, filled, 16);
        }
        return decrypt(cipher, Arrays.copyOf(secret, cipher.keyBytes()), iv, encrypted);
    }

    private static Cbc cipher(String nameOrIdentifier) throws NoSuchAlgorithmException {
        return CIPHERS.stream()
                .filter(cipher -> cipher.name().equals(nameOrIdentifier)
                        || cipher.identifier().equals(nameOrIdentifier))
                .findAny()
                .orElseThrow(NoSuchAlgorithmException::new);
    }

    @SuppressWarnings("InsecureCryptoUsage") // The file says which cipher it needs.
    private static byte[] decrypt(Cbc kind, byte[] secret, byte[] iv, byte[] encrypted)
            throws GeneralSecurityException {
        Cipher cipher = Cipher.getInstance(kind.algorithm() + "/CBC/PKCS5Padding");
        cipher.init(Cipher.DECRYPT_MODE, new SecretKeySpec(secret, kind.algorithm()), new IvParameterSpec(iv));
        return cipher.doFinal(encrypted);
    }

    /** Returns the key that {@link #unlock} gave, or null if it does not belong to this public key. */
    static @Nullable PrivateKey matching(byte[] encoded, PublicKey certified)
            throws IOException, GeneralSecurityException {
        byte[] pkcs8 = encoded;
        if (Der.parse(encoded).child(1).tag() != Der.SEQUENCE) {
            // PKCS #8 is the traditional key preceded by its algorithm identifier, which can be taken from the
            // certificate.
            byte[] algorithm = Der.parse(certified.getEncoded()).child(0).encoded();
            pkcs8 = new Der(
                            Der.SEQUENCE,
                            new Der(Der.INTEGER, new byte[1]).encoded(),
                            algorithm,
                            new Der(Der.OCTET_STRING, encoded).encoded())
                    .encoded();
        }
        try {
            PrivateKey key =
                    KeyFactory.getInstance(certified.getAlgorithm()).generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
            return belongTogether(key, certified) ? key : null;
        } catch (InvalidKeySpecException ofAnotherAlgorithm) {
            return null;
        }
    }

    static boolean belongTogether(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        if (key instanceof RSAKey own && certified instanceof RSAKey other) {
            return own.getModulus().equals(other.getModulus());
        }
        Signature signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    case "DSA" -> "SHA256withDSA";
                    default -> key.getAlgorithm();
                });
        try {
            signature.initSign(key);
            signature.update((byte) 1);
            byte[] signed = signature.sign();
            signature.initVerify(certified);
            signature.update((byte) 1);
            return signature.verify(signed);
        } catch (InvalidKeyException | SignatureException e) {
            return false;
        }
    }
}
