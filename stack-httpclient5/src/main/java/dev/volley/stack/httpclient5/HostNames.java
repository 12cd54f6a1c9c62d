package dev.volley.stack.httpclient5;

import java.io.IOException;
import java.net.InetAddress;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/**
 * Checks that a certificate names a host (RFC 9525 §6). The JDK leaves its own check to the trust manager, so a
 * custom one can lose it, and HttpClient's verifier starts SLF4J.
 */
final class HostNames {
    private static final Integer DNS_NAME = 2;
    private static final Integer IP_ADDRESS = 7;
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

    private HostNames() {}

    static boolean isAddress(String host) {
        return host.indexOf(':') >= 0 || IPV4.matcher(host).matches();
    }

    static void verify(String host, SSLSession session) throws IOException {
        if (!(session.getPeerCertificates()[0] instanceof X509Certificate certificate) || !names(certificate, host)) {
            session.invalidate();
            throw new SSLPeerUnverifiedException(
                    "The server's certificate has no subject alternative name for " + host);
        }
    }

    private static boolean names(X509Certificate certificate, String host) throws IOException {
        Collection<List<?>> names;
        try {
            names = certificate.getSubjectAlternativeNames();
        } catch (CertificateParsingException e) {
            return false;
        }
        Integer wanted = isAddress(host) ? IP_ADDRESS : DNS_NAME;
        for (List<?> name : names == null ? List.<List<?>>of() : names) {
            if (wanted.equals(name.get(0)) && name.get(1) instanceof String text && matches(text, host)) {
                return true;
            }
        }
        return false;
    }

    /** A wildcard stands for exactly one label, the leftmost, and not for one directly below a top-level domain. */
    static boolean matches(String certified, String host) throws IOException {
        if (isAddress(host)) {
            // An address with a mask is for name constraints, and names no host.
            return isAddress(certified)
                    && certified.indexOf('/') < 0
                    && InetAddress.getAllByName(certified)[0].equals(InetAddress.getAllByName(host)[0]);
        }
        if (certified.chars().anyMatch(c -> c > 0x7f)) {
            // Lower-casing would turn some of these, such as the Kelvin sign, into ASCII letters.
            return false;
        }
        String pattern = withoutRootDot(certified.toLowerCase(Locale.ROOT));
        String name = withoutRootDot(host);
        if (!pattern.startsWith("*.")) {
            return pattern.equals(name);
        }
        int firstDot = name.indexOf('.');
        return firstDot > 0
                && pattern.indexOf('.', 2) > 0
                && name.substring(firstDot).equals(pattern.substring(1));
    }

    static String withoutRootDot(String name) {
        return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    }
}
