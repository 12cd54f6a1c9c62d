package dev.volley.engine.settings;

import java.math.BigInteger;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The addresses of {@code volley.network.deny}. */
final class DenyList implements Predicate<InetAddress> {
    private static final Map<String, String> NAMED = Map.of(
            "loopback", "127.0.0.0/8 ::1 0.0.0.0/8",
            "private", "10.0.0.0/8 172.16.0.0/12 192.168.0.0/16 100.64.0.0/10 fc00::/7 fec0::/10 64:ff9b:1::/48",
            "link-local", "169.254.0.0/16 fe80::/10");

    /** IPv6 addresses that end in the IPv4 address to which they lead: mapped, translated and compatible. */
    private static final List<AddressBlock> ENDING_IN_IPV4 = Stream.of(0xffffL, 0xffff0000L, 0L)
            .map(marker -> new AddressBlock(128, BigInteger.valueOf(marker), 32))
            .toList();

    private static final AddressBlock NAT64 = block("64:ff9b::/96");
    private static final AddressBlock SIX_TO_FOUR = block("2002::/16");

    private final List<AddressBlock> blocks;

    private DenyList(List<AddressBlock> blocks) {
        this.blocks = blocks;
    }

    static DenyList parse(String text) {
        List<AddressBlock> blocks = new ArrayList<>();
        for (String entry : text.toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
            if (!entry.isEmpty() && !text.equalsIgnoreCase("none")) {
                Stream.of(NAMED.getOrDefault(entry, entry).split(" "))
                        .map(DenyList::block)
                        .forEach(blocks::add);
            }
        }
        return new DenyList(List.copyOf(blocks));
    }

    private static AddressBlock block(String text) {
        return AddressBlock.parse(text)
                .orElseThrow(
                        () -> new IllegalArgumentException(
                                "expected loopback, private, link-local, addresses or blocks such as 10.0.0.0/8, with commas between them"));
    }

    boolean isEmpty() {
        return blocks.isEmpty();
    }

    /** Always denies 0.0.0.0 and ::, for which the JVM connects to some address of this machine. */
    @Override
    public boolean test(InetAddress address) {
        byte[] bytes = address.getAddress();
        if (address.isAnyLocalAddress() || holds(bytes)) {
            return true;
        } else if (NAT64.contains(bytes) || ENDING_IN_IPV4.stream().anyMatch(block -> block.contains(bytes))) {
            return holds(Arrays.copyOfRange(bytes, 12, 16));
        }
        return SIX_TO_FOUR.contains(bytes) && holds(Arrays.copyOfRange(bytes, 2, 6));
    }

    private boolean holds(byte[] address) {
        return blocks.stream().anyMatch(block -> block.contains(address));
    }
}
