package dev.volley.engine.settings;

import dev.volley.Url;
import dev.volley.spi.HttpProxy;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads proxies from a setting and from the JVM's own configuration. */
final class Proxies {
    private Proxies() {}

    static Optional<HttpProxy> parse(String text) {
        if (text.equalsIgnoreCase("none")) {
            return Optional.empty();
        }
        String expected = "expected none, or http://host:port with an optional user:password@ before the host";
        Url url;
        try {
            url = Url.parse(text.contains("://") ? text : "http://" + text);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(expected, e);
        }
        if (url.isHttps() || !url.target().equals("/")) {
            throw new IllegalArgumentException(expected);
        }
        return Optional.of(new HttpProxy(
                url.host(), url.port(), url.userInfo().map(BasicCredentials::of).orElse(null)));
    }

    /** Returns the HTTP proxy that {@code http.proxyHost} and its kin, or the application's selector, name. */
    static Optional<HttpProxy> ofJvm(Url url) {
        ProxySelector selector = ProxySelector.getDefault();
        List<Proxy> proxies = selector == null ? List.of() : selector.select(URI.create(url.origin()));
        return !proxies.isEmpty()
                        && proxies.get(0).type() == Proxy.Type.HTTP
                        && proxies.get(0).address() instanceof InetSocketAddress address
                ? Optional.of(new HttpProxy(address.getHostString(), address.getPort(), null))
                : Optional.empty();
    }

    /** Returns whether the pattern is the URL's host or a domain above it, with no port or with the URL's. */
    static boolean covers(String pattern, Url url) {
        String domain = pattern.replaceFirst("^\\*?\\.", "");
        String host = url.host().indexOf(':') < 0 ? url.host() : '[' + url.host() + ']';
        return pattern.equals("*")
                || Stream.of(url.host(), host, host + ':' + url.port())
                        .anyMatch(name -> name.equals(domain) || name.endsWith("." + domain));
    }
}
