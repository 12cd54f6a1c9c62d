package dev.volley;

import static dev.volley.UrlParser.invalid;

import dev.volley.internal.Syntax;
import java.math.BigInteger;
import java.net.IDN;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;

/** Gives each host one spelling, so that whoever checks a URL and whoever connects to it see the same host. */
final class Hosts {
    private static final int MAX_LENGTH = 254;
    private static final int MAX_LABEL_LENGTH = 63;
    private static final boolean[] NAME = Syntax.alphanumericAnd("-._");

    private Hosts() {}

    /** Returns a name in lower-case ASCII, a dotted IPv4 address, or an IPv6 address in brackets. */
    static String normalize(String typed) {
        if (typed.isEmpty()) {
            throw invalid("it has no host");
        } else if (typed.charAt(0) == '[') {
            return ipv6(typed);
        }
        String host = isName(typed) ? typed : International.toAscii(UrlParser.decode(typed));
        if (!isName(host)) {
            throw invalid("its host is not a domain name");
        }
        host = host.toLowerCase(Locale.ROOT);
        return isDottedQuad(host) || !endsInNumber(host) ? host : ipv4(host);
    }

    private static boolean isName(String host) {
        int length = 0;
        for (int i = 0; i < host.length(); i++) {
            char c = host.charAt(i);
            if (c >= NAME.length || !NAME[c] || (c == '.' ? length == 0 : length == MAX_LABEL_LENGTH)) {
                return false;
            }
            length = c == '.' ? 0 : length + 1;
        }
        return !host.isEmpty() && host.length() <= MAX_LENGTH;
    }

    /** Whether it is an address in the usual form, which needs no further work. */
    private static boolean isDottedQuad(String host) {
        int dots = 0;
        int number = -1;
        for (int i = 0; i < host.length(); i++) {
            char c = host.charAt(i);
            if (c == '.') {
                dots++;
                number = -1;
                continue;
            } else if (c < '0' || c > '9' || number == 0) {
                return false;
            }
            number = Math.max(0, number) * 10 + (c - '0');
            if (number > 255) {
                return false;
            }
        }
        return dots == 3 && number >= 0;
    }

    /** By the WHATWG URL standard, such a host is an IPv4 address or is invalid. */
    private static boolean endsInNumber(String host) {
        int end = host.endsWith(".") ? host.length() - 1 : host.length();
        int start = host.lastIndexOf('.', end - 1) + 1;
        return Character.isDigit(host.charAt(start))
                && host.substring(start, end).matches("[0-9]+|0x[0-9a-f]*");
    }

    /** Up to four decimal, octal or hexadecimal numbers, of which the last fills the bytes that are left. */
    private static String ipv4(String host) {
        String[] parts = host.split("\\.", 0);
        long address = 0;
        for (int i = 0; i < parts.length; i++) {
            String part = parts[i];
            int bits = i < parts.length - 1 ? 8 : 32 - 8 * i;
            if (parts.length > 4 || !part.matches("0x[0-9a-f]*|0[0-7]*|[1-9][0-9]*")) {
                throw invalid("its host ends in a number, but is not an IPv4 address");
            }
            BigInteger number = part.startsWith("0x")
                    ? new BigInteger("0" + part.substring(2), 16)
                    : new BigInteger(part, part.startsWith("0") ? 8 : 10);
            if (number.bitLength() > bits) {
                throw invalid("its host has a number that is too large for an IPv4 address");
            }
            address = address << bits | number.longValue();
        }
        return (address >> 24) + "." + (address >> 16 & 255) + "." + (address >> 8 & 255) + "." + (address & 255);
    }

    private static String ipv6(String bracketed) {
        try {
            if (bracketed.indexOf('%') >= 0 || !bracketed.equals(new URI("http://" + bracketed).getHost())) {
                throw invalid("its host is not an IPv6 address without a zone");
            } else if (bracketed.matches(".*(?::0[0-9]+\\.|\\.0[0-9]).*")) {
                throw invalid("its host has a number with a leading zero in the IPv4 part of its address");
            }
            // A literal in brackets is never looked up.
            InetAddress address = InetAddress.getByName(bracketed);
            return address instanceof Inet4Address
                    ? "[::ffff:" + address.getHostAddress() + "]"
                    : "[" + shortest(ByteBuffer.wrap(address.getAddress())) + "]";
        } catch (URISyntaxException | UnknownHostException | NumberFormatException e) {
            // URI lets the last of these escape for a huge number in the IPv4 part.
            throw invalid("its host is not an IPv6 address");
        }
    }

    /** RFC 5952 §4: the first of the longest runs of two or more zeros is left out. */
    private static String shortest(ByteBuffer address) {
        StringBuilder groups = new StringBuilder(":");
        while (address.hasRemaining()) {
            groups.append(Integer.toHexString(address.getChar())).append(':');
        }
        for (int zeros = 8; zeros >= 2; zeros--) {
            int run = groups.indexOf(":0".repeat(zeros) + ":");
            if (run >= 0) {
                int end = run + 2 * zeros + 1;
                return groups.substring(Math.min(1, run), run)
                        + "::"
                        + groups.substring(end, Math.max(end, groups.length() - 1));
            }
        }
        return groups.substring(1, groups.length() - 1);
    }

    /**
     * The JDK knows only IDNA 2003, which maps some names to other domains than today's rules (Unicode's UTS 46) do: it
     * turns a sharp s into "ss", for one. So its result counts only if it spells the name that was typed.
     */
    private static final class International {
        private static final Pattern DOT = Pattern.compile("[\u3002\uff0e\uff61]");
        /** Both sets of rules drop these: the soft hyphen, spaces without width, and selectors of a glyph's style. */
        private static final Pattern IGNORED =
                Pattern.compile("[\\u00ad\\u034f\\u180b-\\u180d\\u200b\\u2060\\ufe00-\\ufe0f\\ufeff]");
        /** The JDK would encode these invisible characters, which today's rules drop or forbid. */
        private static final Pattern INVISIBLE =
                Pattern.compile("[\\p{Cf}\\u115f\\u1160\\u17b4\\u17b5\\u180f\\x{e0100}-\\x{e01ef}]");
        /**
         * The JDK would encode these as they are, where today's rules map them to other letters: small Cherokee and old
         * Cyrillic letters, and perhaps any that are too new for this JDK. New emoji and ideographs are never mapped.
         */
        private static final Pattern MAPPED_TODAY =
                Pattern.compile("[\\u13f8-\\u13fd\\uab70-\\uabbf\\u1c80-\\u1c88[\\p{Cn}&&[\\x00-\\x{1efff}]]]");

        static String toAscii(String typed) {
            String name = IGNORED.matcher(DOT.matcher(typed).replaceAll(".")).replaceAll("");
            // Normalising takes quadratic time in a run of accents. It shortens no name to less than an eighth.
            if (name.length() > 8 * MAX_LENGTH) {
                throw invalid("its host is too long for a domain name");
            }
            String ascii;
            try {
                ascii = IDN.toASCII(name, IDN.ALLOW_UNASSIGNED).toLowerCase(Locale.ROOT);
            } catch (IllegalArgumentException e) {
                throw invalid("its host is not a domain name");
            }
            String folded = folded(name);
            if (INVISIBLE.matcher(folded).find()
                    || MAPPED_TODAY.matcher(folded).find()
                    || dots(folded) != dots(name)
                    || !IDN.toUnicode(ascii, IDN.ALLOW_UNASSIGNED)
                            .equals(IDN.toUnicode(folded, IDN.ALLOW_UNASSIGNED))) {
                throw invalid("its host has a character that could lead to another domain; write it in its xn-- form");
            }
            return ascii;
        }

        /**
         * Folds the case one letter at a time, so that a capital sigma at the end of a word does not become a final
         * sigma.
         */
        private static String folded(String name) {
            StringBuilder lower = new StringBuilder();
            Normalizer.normalize(name, Normalizer.Form.NFKC)
                    .codePoints()
                    .forEach(letter -> lower.append(Character.toString(letter).toLowerCase(Locale.ROOT)));
            return Normalizer.normalize(lower, Normalizer.Form.NFKC);
        }

        private static long dots(String name) {
            return name.chars().filter(c -> c == '.').count();
        }
    }
}
