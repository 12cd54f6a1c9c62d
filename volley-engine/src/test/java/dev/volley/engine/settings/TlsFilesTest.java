package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.internal.Sha256;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys and certificates as the real OpenSSL writes them. */
class TlsFilesTest {
    private static final String PASSWORD = "hush-hush";

    @TempDir
    static Path folder;

    private long now;

    @BeforeAll
    static void makeKeys() throws Exception {
        for (String kind : List.of(
                "rsa rsa:2048",
                "ec ec -pkeyopt ec_paramgen_curve:P-256",
                "other ec -pkeyopt ec_paramgen_curve:P-256",
                "ed ed25519")) {
            String[] parts = kind.split(" ", 2);
            openssl("req -x509 -nodes -subj /CN=%1$s -keyout %1$s.key -out %1$s.crt -newkey %2$s"
                    .formatted(parts[0], parts[1]));
            openssl("x509 -in %1$s.crt -outform DER -out %1$s.der".formatted(parts[0]));
        }
    }

    private static void openssl(String arguments) throws IOException, InterruptedException {
        List<String> command =
                new ArrayList<>(List.of(("openssl " + arguments.replace("PW", "pass:" + PASSWORD)).split(" ")));
        Process process;
        try {
            process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .start();
        } catch (IOException e) {
            Assumptions.assumeTrue(System.getenv("CI") != null, "These tests need openssl");
            throw e;
        }
        byte[] output = process.getInputStream().readAllBytes();
        assertEquals(0, process.waitFor(), new String(output, UTF_8));
    }

    /** Takes the keys after "volley.tls." and their values in turn. A file is named from the folder. */
    private TlsFiles load(String... keysAndValues) {
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            String value = keysAndValues[i + 1];
            values.put(
                    "volley.tls." + keysAndValues[i],
                    keysAndValues[i].endsWith("password")
                            ? value
                            : folder.resolve(value).toString());
        }
        return new TlsFiles(Settings.defaults().with(values, "the test"), () -> now);
    }

    private void assertRefused(String reason, String... keysAndValues) {
        String message = assertThrows(ConfigurationException.class, () -> load(keysAndValues))
                .getMessage();
        assertTrue(message.contains(reason), message);
        assertFalse(message.contains("hush"), message);
    }

    /** The hash that version 0.1.0 put into cache keys. */
    private static String identityOf(String name) throws IOException {
        return Sha256.hex("[" + HexFormat.of().formatHex(Files.readAllBytes(folder.resolve(name + ".der"))) + "]");
    }

    private static void join(String target, String... parts) throws IOException {
        StringBuilder text = new StringBuilder();
        for (String part : parts) {
            text.append(Files.readString(folder.resolve(part)).replace("\n", "\r\n"));
        }
        Files.writeString(folder.resolve(target), text);
    }

    @ParameterizedTest
    @CsvSource({
        "rsa, pkey",
        "ec, pkey",
        "ed, pkey",
        "rsa, rsa -traditional",
        "ec, ec",
        "ec, ec -no_public",
        "rsa, rsa -traditional -outform DER",
        "ec, ec -outform DER",
        "ed, pkcs8 -topk8 -nocrypt -outform DER",
        "rsa, rsa -traditional -aes128 -passout PW",
        "rsa, rsa -traditional -des3 -passout PW",
        "ec, ec -aes256 -passout PW",
        "rsa, pkcs8 -topk8 -passout PW",
        "ec, pkcs8 -topk8 -v2 des3 -passout PW",
        "ed, pkey -aes192 -passout PW",
        "ec, pkcs8 -topk8 -v2 aes128 -v2prf hmacWithSHA1 -passout PW",
        "ec, pkcs8 -topk8 -v2 aes256 -v2prf hmacWithSHA512 -outform DER -passout PW",
        "rsa, pkcs8 -topk8 -v1 PBE-SHA1-3DES -passout PW"
    })
    void readsAKeyInEachFormAndSaysWhatIsWrongWithIt(String name, String conversion) throws Exception {
        openssl(conversion + " -in " + name + ".key -out converted");
        for (String certificate : List.of(name + ".crt", name + ".der")) {
            assertEquals(
                    identityOf(name),
                    load("certificate", certificate, "key", "converted", "key-password", PASSWORD)
                            .identity());
        }
        assertRefused("does not match", "certificate", "other.crt", "key", "converted", "key-password", PASSWORD);
        if (conversion.contains("PW")) {
            assertRefused(
                    "key-password is wrong", "certificate", name + ".crt", "key", "converted", "key-password", "hush");
            assertRefused("key-password is not set", "certificate", name + ".crt", "key", "converted");
        }
    }

    @Test
    void oneFileMayHoldTheKeyAndTheChainInAnyOrder() throws Exception {
        openssl("ecparam -name prime256v1 -out parameters");
        openssl("ec -in ec.key -aes256 -passout PW -out locked");
        join("all.pem", "rsa.crt", "parameters", "locked", "other.crt", "ec.crt");
        assertEquals(
                identityOf("ec"),
                load("key-store", "all.pem", "key-store-password", PASSWORD).identity());
        assertEquals(
                identityOf("ec"),
                load("certificate", "all.pem", "key-password", PASSWORD).identity());
    }

    @Test
    void readsPkcs12WithAPasswordOrWithTheEmptyOne() throws Exception {
        openssl("pkcs12 -export -in ec.crt -inkey ec.key -passout pass: -out open.p12");
        openssl("pkcs12 -export -in rsa.crt -inkey rsa.key -passout PW -out locked.p12");
        assertEquals(
                identityOf("ec"),
                load("key-store", "open.p12", "trust-store", "open.p12").identity());
        assertEquals(
                identityOf("rsa"),
                load("key-store", "locked.p12", "key-store-password", PASSWORD).identity());
        assertRefused("needs volley.tls.key-store-password", "key-store", "locked.p12");
        assertRefused("key-store-password is wrong", "key-store", "locked.p12", "key-store-password", "hush");
    }

    @Test
    void trustsCertificatesInDerAndPkcs7() throws Exception {
        openssl("crl2pkcs7 -nocrl -certfile ec.crt -out bundle.p7b");
        for (String file : List.of("ec.der", "bundle.p7b")) {
            assertEquals(1, load("trust-store", file).revision());
        }
    }

    @Test
    void whatCannotBeReadIsRefusedWithTheWayOut() throws Exception {
        openssl("pkcs8 -topk8 -scrypt -in ec.key -passout PW -out scrypt");
        assertRefused("openssl pkcs8 -topk8", "certificate", "ec.crt", "key", "scrypt", "key-password", PASSWORD);
        assertRefused("For two files", "key-store", "ec.key");
        assertRefused("For two files", "certificate", "ec.crt");
        assertRefused("one or the other", "key-store", "ec.key", "key", "ec.key");
        assertRefused("expected a readable file", "key", "-----BEGIN PRIVATE KEY-----hush");
        assertRefused("Cannot use the value", "key", "MC4CAQAwBQYDK2VwBCIEI" + "hush".repeat(11));
    }

    @Test
    void aFileThatTheJdkReadsOnlyInPartIsRefusedWithTheWayOut() throws Exception {
        openssl("pkcs12 -export -nokeys -in ec.crt -passout pass: -out unmarked.p12");
        openssl("x509 -in ec.crt -trustout -out annotated.crt");
        openssl("pkcs12 -export -in ec.crt -inkey ec.key -keypbe NONE -passout pass: -out bare.p12");
        assertRefused("BEGIN CERTIFICATE", "trust-store", "unmarked.p12");
        assertRefused("BEGIN CERTIFICATE", "trust-store", "annotated.crt");
        assertRefused("PEM is one", "key-store", "bare.p12");
        assertRefused("Set volley.tls.key-store instead", "certificate", "ec.crt", "key", "bare.p12");
    }

    @Test
    void aStoreThatDoesNotOpenNamesThePasswordAtFault() throws Exception {
        openssl("pkcs12 -export -in ec.crt -inkey ec.key -passout PW -out source.p12");
        KeyStore source = KeyStore.getInstance(folder.resolve("source.p12").toFile(), PASSWORD.toCharArray());
        KeyStore store = KeyStore.getInstance("JKS");
        store.load(null, null);
        store.setEntry(
                "own",
                source.getEntry(
                        source.aliases().nextElement(), new KeyStore.PasswordProtection(PASSWORD.toCharArray())),
                new KeyStore.PasswordProtection("hush-key".toCharArray()));
        try (OutputStream out = Files.newOutputStream(folder.resolve("two.jks"))) {
            store.store(out, PASSWORD.toCharArray());
        }
        assertEquals(
                identityOf("ec"),
                load("key-store", "two.jks", "key-store-password", PASSWORD, "key-password", "hush-key")
                        .identity());
        assertRefused("needs volley.tls.key-password", "key-store", "two.jks", "key-store-password", PASSWORD);
        assertRefused(
                "volley.tls.key-password is wrong",
                "key-store",
                "two.jks",
                "key-store-password",
                PASSWORD,
                "key-password",
                "hush");
        assertRefused("only ASCII", "key-store", "source.p12", "key-store-password", "hush-\u00e4");
    }

    @Test
    void followsASwappedLinkWithinASecondAndIgnoresASwapToTheSameBytes() throws IOException {
        swap("ec");
        TlsFiles files = load("certificate", "..data/tls.crt", "key", "..data/tls.key");
        SSLContext first = files.context();
        swap("ec");
        now += 1_000_000_000;
        assertSame(first, files.context());
        swap("rsa");
        now += 1_000_000_000;
        assertEquals(identityOf("rsa"), files.identity());
        assertNotSame(first, files.context());
    }

    /** As Kubernetes updates a mounted secret. */
    private static void swap(String name) throws IOException {
        Path version = Files.createTempDirectory(folder, "version");
        Files.copy(folder.resolve(name + ".crt"), version.resolve("tls.crt"));
        Files.copy(folder.resolve(name + ".key"), version.resolve("tls.key"));
        Files.move(
                Files.createSymbolicLink(folder.resolve("..next"), version),
                folder.resolve("..data"),
                StandardCopyOption.ATOMIC_MOVE);
    }

    @Test
    void filesThatAreMissingCutOrOutOfStepKeepTheOldOnesUntilTheyAreWhole() throws IOException {
        join("live.crt", "ec.crt");
        join("live.key", "ec.key");
        TlsFiles files = load("certificate", "live.crt", "key", "live.key");
        int revision = files.revision();
        join("live.key", "other.key");
        join("chain", "other.crt", "rsa.crt");
        byte[] chain = Files.readAllBytes(folder.resolve("chain"));
        int second = new String(chain, UTF_8).lastIndexOf("-----BEGIN");
        now += 1_000_000_000;
        assertEquals(revision, files.revision());
        Files.delete(folder.resolve("live.crt"));
        for (int length : new int[] {0, 5, 100, second + 3, second + 20, second + 200, chain.length - 5}) {
            now += 1_000_000_000;
            assertEquals(identityOf("ec"), files.identity());
            Files.write(folder.resolve("live.crt"), Arrays.copyOf(chain, length));
        }
        now += 1_000_000_000;
        assertEquals(revision, files.revision());
        Files.write(folder.resolve("live.crt"), chain);
        now += 1_000_000_000;
        assertEquals(identityOf("other"), files.identity());
        assertNotEquals(revision, files.revision());
    }

    @ParameterizedTest
    @CsvSource({"0", "0011", "not hex!"})
    void aDamagedIvIsNamedAsSuch(String iv) throws Exception {
        openssl("ec -aes256 -in ec.key -passout PW -out damaged");
        Path file = folder.resolve("damaged");
        Files.writeString(file, Files.readString(file).replaceFirst("CBC,\\w+", "CBC," + iv));
        assertRefused("encryption is damaged", "certificate", "ec.crt", "key", "damaged", "key-password", PASSWORD);
    }

    @ParameterizedTest
    @CsvSource({"-v1 PBE-SHA1-3DES", "-v2 aes128"})
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aKeyThatAsksForHoursOfDerivationIsRefusedInEachScheme(String scheme) throws Exception {
        // The count takes three bytes, and one byte of the salt gives way to a fourth.
        openssl("pkcs8 -topk8 " + scheme + " -iter 65537 -in ec.key -passout PW -outform DER -out endless");
        Path file = folder.resolve("endless");
        String hex = HexFormat.of().formatHex(Files.readAllBytes(file));
        String changed = hex.replaceFirst("0408(.{14})..0203010001", "0407$102047fffffff")
                .replaceFirst("0410(.{30})..0203010001", "040f$102047fffffff");
        Files.write(file, HexFormat.of().parseHex(changed));
        assertRefused("rounds of key derivation", "certificate", "ec.crt", "key", "endless", "key-password", PASSWORD);
    }

    @Test
    void aKeyWhoseDerivationHasNoParametersIsRefused() throws Exception {
        // PBES2 with PBKDF2 and an empty sequence, an empty description of the cipher, and no data.
        String hex = "3022 301e 06092a864886f70d01050d 3011 300d 06092a864886f70d01050c 3000 3000 0400";
        Files.write(folder.resolve("hollow"), HexFormat.of().parseHex(hex.replace(" ", "")));
        assertRefused("no whole private key", "certificate", "ec.crt", "key", "hollow", "key-password", PASSWORD);
    }
}
