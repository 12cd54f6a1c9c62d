package dev.volley.engine.settings;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A range of IP addresses in CIDR notation. It never looks up a name.
 *
 * @param width 32 for IPv4, or 128 for IPv6
 * @param prefix the leading bits that the addresses share
 * @param hostBits how many bits follow those
 */
record AddressBlock(int width, BigInteger prefix, int hostBits) {
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]*:[0-9a-fA-F:.]+");

    /** Reads a block such as {@code 10.0.0.0/8}, {@code 169.254/16} or {@code fc00::/7}, or a single address. */
    static Optional<AddressBlock> parse(String text) {
        int slash = text.indexOf('/');
        String first = (slash < 0 ? text : text.substring(0, slash)).replaceFirst("^\\[(.*)]$", "$1");
        if (slash >= 0 && first.matches("\\d+(\\.\\d+){0,2}")) {
            first += ".0".repeat(4 - first.split("\\.", -1).length);
        }
        String length = slash < 0 ? "" : text.substring(slash + 1);
        if (slash >= 0 && !length.matches("\\d{1,3}")) {
            return Optional.empty();
        }
        // An IPv4 address that is written as IPv6 is read as IPv4, but its prefix counts from the IPv6 form.
        int hostBits = slash < 0 ? 0 : (first.indexOf(':') < 0 ? 32 : 128) - Integer.parseInt(length);
        return literal(first)
                .map(InetAddress::getAddress)
                .filter(bytes -> hostBits >= 0 && hostBits <= 8 * bytes.length)
                .map(bytes ->
                        new AddressBlock(8 * bytes.length, new BigInteger(1, bytes).shiftRight(hostBits), hostBits));
    }

    /** Returns the address that a host is, or empty if it is a name. */
    static Optional<InetAddress> literal(String host) {
        boolean ipv6 = IPV6.matcher(host).matches();
        try {
            return ipv6 || IPV4.matcher(host).matches()
                    ? Optional.of(InetAddress.getAllByName(ipv6 ? "[" + host + "]" : host)[0])
                    : Optional.empty();
        } catch (UnknownHostException malformed) {
            return Optional.empty();
        }
    }

    boolean contains(byte[] address) {
        return 8 * address.length == width
                && new BigInteger(1, address).shiftRight(hostBits).equals(prefix);
    }
}
