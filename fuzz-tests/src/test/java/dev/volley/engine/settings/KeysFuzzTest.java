package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.fuzz.Fuzzing;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.provider.MethodSource;

/** The input is the file of a private key, in PEM or DER. */
class KeysFuzzTest {
    private static final String PASSWORD = "password";
    private static final byte[] SALT = new byte[8];
    private static final byte[] IV = new byte[16];
    private static final int MOST_ROUNDS_TRIED = 1000;
    private static final int MOST_ROUNDS_ALLOWED = 10_000_000;

    private static KeyPair pair;

    /** The same key in each run, so that a saved input means the same. */
    @BeforeAll
    static void makeKey() throws GeneralSecurityException {
        SecureRandom seeded = SecureRandom.getInstance("SHA1PRNG");
        seeded.setSeed(1);
        KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
        generator.initialize(512, seeded);
        pair = generator.generateKeyPair();
    }

    static Stream<byte[]> seeds() throws IOException, GeneralSecurityException {
        byte[] pkcs8 = pair.getPrivate().getEncoded();
        byte[] traditional = Der.parse(pkcs8).child(2).content();
        byte[] rounds = new Der(Der.INTEGER, new byte[] {2}).encoded();
        byte[] derivation = sequence(
                identifier("2a864886f70d01050c"),
                sequence(octets(SALT), rounds, sequence(identifier("2a864886f70d0209"))));
        byte[] encryption = sequence(identifier("608648016503040102"), octets(IV));
        byte[] pbes2 = sequence(
                sequence(identifier("2a864886f70d01050d"), sequence(derivation, encryption)), octets(encrypt(pkcs8)));
        byte[] pbes1 =
                sequence(sequence(identifier("2a864886f70d010c0103"), sequence(octets(SALT), rounds)), octets(IV));
        for (byte[] key : List.of(pkcs8, traditional, pbes2)) {
            assertNotNull(PrivateKeys.matching(PrivateKeys.unlock(key, PASSWORD), pair.getPublic()));
        }
        return Stream.of(
                pkcs8,
                traditional,
                pbes2,
                pbes1,
                pem("PRIVATE KEY", "", pkcs8),
                pem("ENCRYPTED PRIVATE KEY", "", pbes2),
                pem("RSA PRIVATE KEY", "DEK-Info: AES-128-CBC," + HexFormat.of().formatHex(IV) + "\n\n", IV),
                "{{-----BEGIN A-----\n-----END A-----\n}}".getBytes(ISO_8859_1));
    }

    private static byte[] sequence(byte[]... parts) {
        return new Der(Der.SEQUENCE, parts).encoded();
    }

    private static byte[] octets(byte[] content) {
        return new Der(Der.OCTET_STRING, content).encoded();
    }

    private static byte[] identifier(String hex) {
        return new Der(0x06, HexFormat.of().parseHex(hex)).encoded();
    }

    private static byte[] encrypt(byte[] plain) throws GeneralSecurityException {
        byte[] secret = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                .generateSecret(new PBEKeySpec(PASSWORD.toCharArray(), SALT, 2, 128))
                .getEncoded();
        Cipher cipher = Cipher.getInstance("AES/CBC/PKCS5Padding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(secret, "AES"), new IvParameterSpec(IV));
        return cipher.doFinal(plain);
    }

    private static byte[] pem(String label, String headers, byte[] content) {
        String base64 = Base64.getMimeEncoder().encodeToString(content);
        return ("-----BEGIN " + label + "-----\n" + headers + base64 + "\n-----END " + label + "-----\n")
                .getBytes(ISO_8859_1);
    }

    @MethodSource("seeds")
    @FuzzTest
    void aKeyIsReadOrRefused(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            checkEnvelopes(bytes);
            PrivateKey key = unlock(bytes);
            if (key != null) {
                assertTrue(PrivateKeys.belongTogether(key, pair.getPublic()));
                assertEquals(key, unlock(pem("PRIVATE KEY", "", key.getEncoded())));
            }
        });
    }

    private static void checkEnvelopes(byte[] content) throws IOException {
        assertArrayEquals(content, Der.parse(octets(content)).content());
        assertArrayEquals(content, Pem.read(pem("A", "", content)).get(0).content());
    }

    private static PrivateKey unlock(byte[] file) {
        try {
            List<byte[]> blocks = Pem.isPem(file)
                    ? Pem.read(file).stream().map(Pem.Block::content).toList()
                    : List.of(file);
            return blocks.stream().anyMatch(KeysFuzzTest::isSlowOnPurpose)
                    ? null
                    : PrivateKeys.matching(PrivateKeys.unlock(file, PASSWORD), pair.getPublic());
        } catch (IOException | GeneralSecurityException refused) {
            return null;
        }
    }

    /** A file may ask for seconds of key derivation, up to the limit. One that asks for more has to be refused. */
    private static boolean isSlowOnPurpose(byte[] der) {
        try {
            Der parameters = Der.parse(der).child(0).child(1);
            Der first = parameters.child(0);
            Der count = (first.tag() == Der.OCTET_STRING ? parameters : first.child(1)).child(1);
            double rounds = new BigInteger(1, count.content()).doubleValue();
            return rounds > MOST_ROUNDS_TRIED && rounds <= MOST_ROUNDS_ALLOWED;
        } catch (IOException notEncrypted) {
            return false;
        }
    }
}
