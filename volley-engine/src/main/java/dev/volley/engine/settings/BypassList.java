package dev.volley.engine.settings;

import dev.volley.Url;
import dev.volley.internal.Syntax;
import dev.volley.internal.Wildcards;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The hosts that are reached without a proxy, in the spellings of curl, Java and Kubernetes. It looks up no name. */
final class BypassList implements Predicate<Url> {
    static final BypassList EMPTY = new BypassList(List.of());

    private static final Pattern WITH_PORT = Pattern.compile("(\\[[^]]*]|[^:]*):(\\d{1,5}|\\*)");

    /** Such as {@code fe80:*}, which would otherwise be read as a host and any port. */
    private static final Pattern IPV6_PREFIX = Pattern.compile("[23f][0-9a-f]{3}:\\*");

    private static final Pattern GLOB = Pattern.compile("[a-z0-9_.:*-]+");

    private final List<Predicate<Url>> entries;

    private BypassList(List<Predicate<Url>> entries) {
        this.entries = entries;
    }

    static BypassList parse(String text) {
        return parse(text, entry -> {
            throw new IllegalArgumentException(
                    Syntax.quote(entry) + " is no host, domain, address or block of addresses");
        });
    }

    /** Leaves out each entry that it cannot read, after it has passed it to {@code unreadable}. */
    static BypassList parse(String text, Consumer<String> unreadable) {
        List<Predicate<Url>> entries = new ArrayList<>();
        for (String word : text.toLowerCase(Locale.ROOT).split("[,;|\\s\"']+", -1)) {
            if (!word.isEmpty()) {
                entry(word.replaceFirst("^https?://", "").replaceFirst("/$", ""))
                        .ifPresentOrElse(entries::add, () -> unreadable.accept(word));
            }
        }
        return new BypassList(List.copyOf(entries));
    }

    private static Optional<Predicate<Url>> entry(String text) {
        Matcher withPort = WITH_PORT.matcher(text);
        if (!withPort.matches() || IPV6_PREFIX.matcher(text).matches()) {
            return hosts(text).map(hosts -> url -> hosts.test(withoutRootDot(url.host())));
        }
        if (withPort.group(2).equals("*")) {
            return entry(withPort.group(1));
        }
        int port = Integer.parseInt(withPort.group(2));
        return entry(withPort.group(1)).map(host -> host.and(url -> url.port() == port));
    }

    private static Optional<Predicate<String>> hosts(String text) {
        Optional<AddressBlock> block = AddressBlock.parse(text);
        String domain = withoutRootDot(text.replaceFirst("^\\*?\\.", ""));
        if (block.isPresent()) {
            return Optional.of(host -> AddressBlock.literal(host)
                    .map(InetAddress::getAddress)
                    .filter(block.get()::contains)
                    .isPresent());
        } else if (text.equals("<local>")) {
            return Optional.of(host -> host.indexOf('.') < 0 && host.indexOf(':') < 0);
        } else if (domain.indexOf('*') >= 0) {
            return glob(withoutRootDot(text).replaceFirst("^\\[(.*)]$", "$1").replaceFirst("^\\.", "*."));
        }
        try {
            // As a URL spells it, so that an international name matches.
            Url url = Url.parse("http://" + domain);
            String name = url.host();
            return domain.matches(".*[/@?#:].*") || AddressBlock.literal(name).isPresent()
                    ? Optional.empty()
                    : Optional.of(host -> host.equals(name) || host.endsWith("." + name));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** A pattern of numbers, such as {@code 10.*}, matches no name: anybody can own 10.example.com. */
    private static Optional<Predicate<String>> glob(String text) {
        if (!GLOB.matcher(text).matches()) {
            return Optional.empty();
        }
        boolean numeric = text.matches("\\d[\\d.*]*");
        return Optional.of(
                host -> (!numeric || AddressBlock.literal(host).isPresent()) && Wildcards.matches(text, host));
    }

    private static String withoutRootDot(String name) {
        return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
    }

    @Override
    public boolean test(Url url) {
        return entries.stream().anyMatch(entry -> entry.test(url));
    }
}
