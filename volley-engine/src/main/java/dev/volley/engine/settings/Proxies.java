package dev.volley.engine.settings;

import dev.volley.Url;
import dev.volley.engine.support.Log;
import dev.volley.internal.Syntax;
import dev.volley.internal.ValueSyntax;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The value of {@code volley.proxy}: a way to choose the proxy for a URL.
 *
 * @param chooser makes the choice
 * @param namesSocks whether the setting or the environment names a SOCKS proxy, as the JVM's selector says only later
 * @param ignored the entries of NO_PROXY that could not be read
 */
record Proxies(Function<Url, ProxyChoice> chooser, boolean namesSocks, List<String> ignored) {
    static final Proxies OF_JVM = new Proxies(Proxies::ofJvm, false, List.of());

    static Proxies parse(String text, Map<String, String> environment) {
        return switch (ValueSyntax.bare(text).toLowerCase(Locale.ROOT)) {
            case "none", "off", "false", "no", "0", "disabled", "disable", "direct", "null" ->
                always(ProxyChoice.DIRECT);
            case "env", "environment" -> ofEnvironment(environment);
            case "jvm", "system", "default" -> OF_JVM;
            case "on", "true", "yes", "1", "enabled", "enable", "auto" ->
                throw new IllegalArgumentException(
                        "that names no proxy. Give its URL, env for HTTP_PROXY and its kin, or jvm for the JVM's own");
            default -> always(ProxyChoice.parse(text));
        };
    }

    private static Proxies always(ProxyChoice choice) {
        return new Proxies(url -> choice, choice.socks() != null, List.of());
    }

    private static Proxies ofEnvironment(Map<String, String> environment) {
        ProxyChoice forHttp = fromVariable(environment, "HTTP_PROXY");
        ProxyChoice forHttps = fromVariable(environment, "HTTPS_PROXY");
        List<String> ignored = new ArrayList<>();
        BypassList bypass = BypassList.parse(
                firstSet(environment, "NO_PROXY").map(environment::get).orElse(""), ignored::add);
        return new Proxies(
                url -> bypass.test(url) ? ProxyChoice.DIRECT : url.isHttps() ? forHttps : forHttp,
                forHttp.socks() != null || forHttps.socks() != null,
                List.copyOf(ignored));
    }

    private static ProxyChoice fromVariable(Map<String, String> environment, String name) {
        String variable = firstSet(environment, name, "ALL_PROXY").orElse(null);
        try {
            return variable == null
                    ? ProxyChoice.DIRECT
                    : ProxyChoice.parse(environment.getOrDefault(variable, "").strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("in the variable " + variable + ", " + e.getMessage(), e);
        }
    }

    /** Lower case outranks upper case, as in curl. */
    private static Optional<String> firstSet(Map<String, String> environment, String... names) {
        return Stream.of(names)
                .flatMap(name -> Stream.of(name.toLowerCase(Locale.ROOT), name))
                .filter(name -> !environment.getOrDefault(name, "").isBlank())
                .findFirst();
    }

    /** NO_PROXY is shared with other programs, so an entry that only they can read does not stop the queue. */
    void warnOfIgnored() {
        ignored.forEach(entry -> Log.warnAlways("Ignored " + Syntax.quote(entry)
                + " in NO_PROXY: it is no host, domain, address or block of addresses"));
    }

    /** Returns the proxy that {@code http.proxyHost}, {@code socksProxyHost} or the application's selector names. */
    private static ProxyChoice ofJvm(Url url) {
        ProxySelector selector = ProxySelector.getDefault();
        List<Proxy> proxies = selector == null ? List.of() : selector.select(URI.create(url.origin()));
        if (proxies.isEmpty() || !(proxies.get(0).address() instanceof InetSocketAddress address)) {
            return ProxyChoice.DIRECT;
        }
        String host = address.getHostString().replaceFirst("^\\[(.*)]$", "$1");
        return proxies.get(0).type() == Proxy.Type.HTTP
                ? new ProxyChoice(new HttpProxy(host, address.getPort(), null), null)
                : new ProxyChoice(
                        null,
                        new SocksProxy(
                                host,
                                address.getPort(),
                                System.getProperty("java.net.socks.username"),
                                System.getProperty("java.net.socks.password")));
    }
}
