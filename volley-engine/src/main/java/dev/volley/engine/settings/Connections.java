package dev.volley.engine.settings;

import dev.volley.ConfigurationException;
import dev.volley.InvalidRequestError;
import dev.volley.Url;
import dev.volley.engine.support.Log;
import dev.volley.spi.ConnectionOptions;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStack.Feature;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import dev.volley.spi.SocksProxy;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/** The options that a stack connects with, from the builder and the settings. */
public final class Connections implements ConnectionOptions {
    private static final int MAX_REMEMBERED_ORIGINS = 1024;
    private static final String CAPABLE_STACKS = "use stack-httpclient5 or stack-okhttp";

    private final Settings settings;
    private final boolean contextGiven;
    private final TlsFiles tlsFiles;
    private final Optional<SSLContext> sslContext;
    private final Proxies proxies;
    private final BypassList bypass;
    private final Optional<Predicate<InetAddress>> denied;
    private final Optional<Duration> connectTimeout;
    private final Duration maxLife;
    private final boolean http2;
    private final int maxConnections;
    private final int maxConnectionsPerHost;
    private final Map<String, ProxyChoice> proxyByOrigin = new ConcurrentHashMap<>();

    /** Makes the options. A context from the builder wins over the files of the settings. */
    public Connections(Settings settings, @Nullable SSLContext given) {
        this.settings = settings;
        contextGiven = given != null;
        tlsFiles = new TlsFiles(given == null ? settings : Settings.defaults(), System::nanoTime);
        sslContext = ManagedContext.of(settings, tlsFiles, given);
        proxies = settings.find(ConnectionKeys.PROXY).orElse(Proxies.OF_JVM);
        proxies.warnOfIgnored();
        bypass = settings.find(ConnectionKeys.PROXY_BYPASS).orElse(BypassList.EMPTY);
        denied = settings.find(ConnectionKeys.DENY)
                .filter(list -> !list.isEmpty())
                .map(list -> list);
        connectTimeout = settings.find(ConnectionKeys.CONNECT_TIMEOUT);
        maxLife = settings.get(ConnectionKeys.MAX_LIFE);
        http2 = settings.get(ConnectionKeys.HTTP2);
        maxConnections = settings.get(Keys.THREADS);
        maxConnectionsPerHost = Math.min(maxConnections, settings.get(Keys.PER_HOST));
    }

    /**
     * Returns a hash of the client certificate from the settings, which is a credential too, or nothing. It changes
     * when the certificate is replaced, as the new one may stand for someone else, so ask for it with each request.
     */
    public String identity() {
        return tlsFiles.identity();
    }

    /**
     * Checks a stack that was made with these options, and warns of each setting that it does not follow.
     *
     * @throws ConfigurationException if the stack would bypass the deny list or a SOCKS proxy
     */
    public void requireFollowedBy(HttpStack stack) {
        Set<Feature> features = stack.features();
        String name = stack.getClass().getName();
        if (denied.isPresent() && !features.contains(Feature.DENY_LIST)) {
            throw refusal(ConnectionKeys.DENY, "the stack " + name + " cannot enforce it; " + CAPABLE_STACKS);
        } else if (proxies.namesSocks() && !features.contains(Feature.SOCKS)) {
            throw refusal(ConnectionKeys.PROXY, "the stack " + name + " cannot use a SOCKS proxy; " + CAPABLE_STACKS);
        }
        List<Setting<?>> dropped = new ArrayList<>();
        Map.of(
                        Feature.CONNECT_TIMEOUT,
                        ConnectionKeys.CONNECT_TIMEOUT,
                        Feature.RENEWAL,
                        ConnectionKeys.MAX_LIFE,
                        Feature.HTTP2_SWITCH,
                        ConnectionKeys.HTTP2)
                .forEach((feature, key) -> {
                    if (!features.contains(feature)) {
                        dropped.add(key);
                    }
                });
        warnOfDropped(keysSetAmong(dropped), "the stack " + name + " does not follow them");
    }

    /**
     * Warns of the settings that cannot reach a stack or network which the application has made itself.
     *
     * @param role "stack" or "network"
     * @throws ConfigurationException if there is a deny list, as a guard must not be dropped
     */
    public void reportDroppedFor(String role) {
        String why = "the " + role + " given to the builder makes its own connections";
        if (denied.isPresent()) {
            throw refusal(ConnectionKeys.DENY, why + ", so the queue cannot enforce it");
        }
        List<String> dropped = new ArrayList<>(keysSetAmong(ConnectionKeys.ALL));
        if (contextGiven) {
            dropped.add("the builder's sslContext");
        }
        warnOfDropped(dropped, why);
    }

    public boolean hasProxySetting() {
        return !keysSetAmong(List.of(ConnectionKeys.PROXY)).isEmpty();
    }

    private List<String> keysSetAmong(List<Setting<?>> keys) {
        return keys.stream()
                .filter(key -> !settings.source(key).equals(Settings.defaults().source(key)))
                .map(Setting::key)
                .sorted()
                .toList();
    }

    private static void warnOfDropped(List<String> dropped, String why) {
        if (!dropped.isEmpty()) {
            Log.warnAlways("These settings have no effect, because " + why + ": " + String.join(", ", dropped));
        }
    }

    private ConfigurationException refusal(Setting<?> key, String why) {
        return new ConfigurationException(key + " is set, from " + settings.source(key) + ", but " + why, null);
    }

    @Override
    public Optional<HttpProxy> proxyFor(Url url) {
        ProxyChoice choice = choose(url);
        if (choice.socks() != null) {
            throw new InvalidRequestError(
                    "the stack cannot use the SOCKS proxy " + choice.socks() + " that the JVM names; " + CAPABLE_STACKS
                            + ", or set volley.proxy=none",
                    null);
        }
        return Optional.ofNullable(choice.http());
    }

    @Override
    public Optional<SocksProxy> socksProxyFor(Url url) {
        return Optional.ofNullable(choose(url).socks());
    }

    private ProxyChoice choose(Url url) {
        ProxyChoice known = proxyByOrigin.get(url.origin());
        if (known != null) {
            return known;
        }
        ProxyChoice found =
                bypass.test(url) ? ProxyChoice.DIRECT : proxies.chooser().apply(url);
        if (proxyByOrigin.size() >= MAX_REMEMBERED_ORIGINS) {
            proxyByOrigin.clear();
        }
        proxyByOrigin.put(url.origin(), found);
        return found;
    }

    @Override
    public Optional<SSLContext> sslContext() {
        return sslContext;
    }

    @Override
    public int tlsRevision() {
        return tlsFiles.revision();
    }

    @Override
    public Optional<Predicate<InetAddress>> deniedAddresses() {
        return denied;
    }

    @Override
    public Optional<Duration> connectTimeout() {
        return connectTimeout;
    }

    @Override
    public Duration maxConnectionLife() {
        return maxLife;
    }

    @Override
    public boolean allowsHttp2() {
        return http2;
    }

    @Override
    public int maxConnections() {
        return maxConnections;
    }

    @Override
    public int maxConnectionsPerHost() {
        return maxConnectionsPerHost;
    }
}
