package dev.volley.engine;

import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.RequestQueue;
import dev.volley.engine.body.BodyParsers;
import dev.volley.engine.body.NamedParser;
import dev.volley.engine.call.Observation;
import dev.volley.engine.discovery.Candidates;
import dev.volley.engine.discovery.ProviderLocations;
import dev.volley.engine.discovery.Role;
import dev.volley.engine.settings.Connections;
import dev.volley.engine.settings.Keys;
import dev.volley.engine.settings.NamedOrigin;
import dev.volley.engine.settings.OriginPolicies;
import dev.volley.engine.settings.OriginPolicy;
import dev.volley.engine.settings.Sources;
import dev.volley.engine.stages.Plugins;
import dev.volley.engine.support.Log;
import dev.volley.internal.Syntax;
import dev.volley.spi.AttemptInterceptorProvider;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.CallInterceptorProvider;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.ContentDecoderProvider;
import dev.volley.spi.HttpStack;
import dev.volley.spi.HttpStackProvider;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.Provider;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.QueueObserverProvider;
import dev.volley.spi.RequestRewriter;
import dev.volley.spi.RequestRewriterProvider;
import dev.volley.spi.ResponseDelivery;
import dev.volley.spi.ResponseDeliveryProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts one queue together: reads the settings, chooses a provider for each role, and starts the chosen ones. */
final class Assembly {
    private static final String REPLACED = "an instance was given to the builder";

    private final BuilderOptions given;
    private final ProviderLocations places;
    private final Settings settings;
    private final List<NamedOrigin> origins;
    private final List<Candidates<?>> roles = new ArrayList<>();
    private final Candidates<HttpStackProvider> stacks;
    private final Candidates<CacheProvider> caches;
    private final Candidates<NetworkProvider> networks;
    private final Candidates<ResponseDeliveryProvider> deliveries;
    private final Candidates<BodyParserProvider> parsers;
    private final Candidates<ContentDecoderProvider> decoders;
    private final Candidates<RequestRewriterProvider> rewriters;
    private final Candidates<CallInterceptorProvider> callInterceptors;
    private final Candidates<AttemptInterceptorProvider> attemptInterceptors;
    private final Candidates<QueueObserverProvider> observers;
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private boolean offersHttp2;

    Assembly(BuilderOptions given) {
        this.given = given;
        places = new ProviderLocations(given.loaders, given.layers);
        Sources sources = new Sources(places.loaders(), given.sources, given.settings);
        sources.read(List.of(Keys.PLUGINS_DIR)).find(Keys.PLUGINS_DIR).ifPresent(places::addFolder);
        stacks = new Candidates<>(Role.STACK, places);
        caches = new Candidates<>(Role.CACHE, places);
        networks = new Candidates<>(Role.NETWORK, places);
        deliveries = new Candidates<>(Role.DELIVERY, places);
        parsers = new Candidates<>(Role.PARSER, places);
        decoders = new Candidates<>(Role.DECODER, places);
        rewriters = new Candidates<>(Role.REWRITER, places);
        callInterceptors = new Candidates<>(Role.CALL_INTERCEPTOR, places);
        attemptInterceptors = new Candidates<>(Role.ATTEMPT_INTERCEPTOR, places);
        observers = new Candidates<>(Role.OBSERVER, places);
        Collections.addAll(
                roles,
                stacks,
                caches,
                networks,
                deliveries,
                parsers,
                decoders,
                rewriters,
                callInterceptors,
                attemptInterceptors,
                observers);
        List<Setting<?>> declared = new ArrayList<>(Keys.ALL);
        roles.forEach(role -> role.settings().forEach(declared::add));
        sources.unknownKeys(declared).forEach(Log::warnAlways);
        settings = sources.read(declared);
        origins = sources.origins(settings);
    }

    RequestQueue build() {
        Deque<AutoCloseable> plugins = opened;
        Runnable closer = () -> closeAll(plugins);
        try {
            return new VolleyQueue(parts(closer));
        } catch (RuntimeException | Error e) {
            closer.run();
            throw e;
        }
    }

    private QueueComponents parts(Runnable closer) {
        Connections connections = connections();
        OriginPolicies policies = policies(connections);
        Cache cache = cache();
        ResponseDelivery delivery =
                one(deliveries, Keys.DELIVERY, given.delivery, provider -> provider.create(settings));
        BodyParsers bodyParsers = bodyParsers();
        List<RequestRewriter> allRewriters = all(rewriters, given.rewriters, provider -> provider.create(settings));
        given.observers.forEach(this::passOverReplacedBy);
        List<QueueObserver> allObservers = all(observers, given.observers, provider -> provider.create(settings));
        Plugins plugins = new Plugins(
                cache,
                bodyParsers,
                allRewriters,
                all(callInterceptors, given.callInterceptors, provider -> provider.create(settings)),
                all(attemptInterceptors, given.attemptInterceptors, provider -> provider.create(settings)),
                given.authenticator,
                given.cookies,
                given.clock);
        return new QueueComponents(
                settings,
                policies,
                new ConnectionView(settings, connections, given.cookies, offersHttp2),
                plugins,
                delivery,
                given.delivery == null,
                allObservers,
                Stream.concat(roles.stream().flatMap(Candidates::reports), places.skippedJars().stream())
                        .toList(),
                closer);
    }

    private Connections connections() {
        // The general stack also serves each named origin that has no connection settings of its own, so its pool must
        // fit the largest per-host limit among them.
        int widest = origins.stream()
                .mapToInt(origin -> origin.settings().get(Keys.PER_HOST))
                .reduce(settings.get(Keys.PER_HOST), Math::max);
        return new Connections(
                settings.with(Map.of(Keys.PER_HOST.key(), Integer.toString(widest)), settings.source(Keys.PER_HOST)),
                given.sslContext);
    }

    private OriginPolicies policies(Connections connections) {
        List<ContentDecoder> codings = codings();
        Network network = network(connections, codings);
        Map<String, OriginPolicy> named = new HashMap<>();
        for (NamedOrigin origin : origins) {
            Connections own = origin.connectsDifferently() ? connectionsOf(origin) : connections;
            Network ownNetwork = origin.connectsDifferently() ? networkFor(origin, own, codings) : network;
            named.put(origin.origin(), OriginPolicy.of(origin.settings(), origin.headers(), ownNetwork, own::identity));
        }
        return new OriginPolicies(
                OriginPolicy.of(settings, Headers.of(), network, connections::identity), Map.copyOf(named));
    }

    /**
     * An origin's own TLS files take the place of the builder's SSLContext, since a context cannot be changed in part.
     * A certificate alone would replace the context's trust with the JVM's, which may be wider, so that is refused.
     */
    private Connections connectionsOf(NamedOrigin origin) {
        if (given.sslContext != null && origin.hasOwnIdentity() && !origin.hasOwnTrust()) {
            String prefix = "volley.origin." + origin.name();
            throw new ConfigurationException(
                    Syntax.printable(
                            prefix + " has a client certificate of its own, and so cannot use the builder's SSLContext."
                                    + " Set " + prefix + ".tls.trust-store too, to say which servers it trusts"),
                    null);
        }
        return new Connections(origin.settings(), origin.hasOwnTrust() ? null : given.sslContext);
    }

    private Network networkFor(NamedOrigin origin, Connections connections, List<ContentDecoder> codings) {
        if (given.stack != null || given.network != null) {
            throw new ConfigurationException(
                    Syntax.printable(
                            "The connection settings of volley.origin." + origin.name()
                                    + " need a stack of their own, but the builder was given a stack or network. Remove one or the other"),
                    null);
        }
        HttpStack stack = stacks.startAgain(owned(provider -> provider.create(origin.settings(), connections)));
        connections.requireFollowedBy(stack);
        return networks.startAgain(owned(provider -> provider.create(origin.settings(), stack, codings)));
    }

    private void passOverReplacedBy(QueueObserver observer) {
        Observation.tellEach(
                List.of(observer),
                new Log(),
                each -> each.replaces().ifPresent(name -> observers.passOver(name, REPLACED)));
    }

    private List<ContentDecoder> codings() {
        if (given.network == null) {
            return all(decoders, given.decoders, provider -> provider.create(settings));
        } else if (!given.decoders.isEmpty()) {
            throw new ConfigurationException(
                    "A network that is given to the builder decodes by itself. Give the decoders to that network",
                    null);
        }
        decoders.passOverAll("the network given to the builder has its own");
        return List.of();
    }

    private Network network(Connections connections, List<ContentDecoder> codings) {
        if (given.network != null) {
            connections.reportDroppedFor("network");
            stacks.passOverAll("the network given to the builder has its own");
            return instead(networks, given.network);
        }
        HttpStack stack = one(stacks, Keys.STACK, given.stack, provider -> provider.create(settings, connections));
        if (given.stack != null) {
            connections.reportDroppedFor("stack");
        } else {
            connections.requireFollowedBy(stack);
        }
        offersHttp2 = stack.offersHttp2();
        return one(networks, Keys.NETWORK, null, provider -> provider.create(settings, stack, codings));
    }

    private BodyParsers bodyParsers() {
        given.parsers.forEach(parsers::noteGiven);
        return new BodyParsers(
                given.parsers.stream().map(NamedParser::of).toList(),
                parsers
                        .startAllPreferring(Keys.JSON_PARSER, settings, owned(provider -> provider.create(settings)))
                        .stream()
                        .map(started -> new NamedParser(started.getKey(), started.getValue()))
                        .toList(),
                parsers.reports()
                        .filter(report -> !report.chosen())
                        .map(report -> report.name() + " (" + report.reason() + ")")
                        .toList());
    }

    private @Nullable Cache cache() {
        return given.cache != null
                ? instead(caches, given.cache)
                : caches.startOneOrNone(Keys.CACHE, settings, owned(provider -> provider.create(settings)))
                        .orElse(null);
    }

    private <P extends Provider, T> T one(
            Candidates<P> role, Setting<String> setting, @Nullable T instance, Function<P, T> create) {
        return instance != null ? instead(role, instance) : role.startOne(setting, settings, owned(create));
    }

    private <P extends Provider, T> List<T> all(Candidates<P> role, List<T> instances, Function<P, T> create) {
        List<T> all = new ArrayList<>(instances);
        all.forEach(role::noteGiven);
        role.startAll(settings, owned(create)).forEach(started -> all.add(started.getValue()));
        return List.copyOf(all);
    }

    private static <T> T instead(Candidates<?> role, T instance) {
        role.noteGiven(instance);
        role.passOverAll(REPLACED);
        return instance;
    }

    /** Wraps the factory so that whatever it creates is closed with the queue. */
    private <P, T> Function<P, T> owned(Function<P, T> create) {
        return provider -> {
            T plugin = create.apply(provider);
            if (plugin instanceof AutoCloseable closeable) {
                opened.push(closeable);
            }
            return plugin;
        };
    }

    private static void closeAll(Deque<AutoCloseable> lastFirst) {
        for (AutoCloseable plugin : lastFirst) {
            try {
                plugin.close();
            } catch (Throwable t) {
                new Log().warn(plugin.getClass().getName() + " failed to close", t);
            }
        }
    }
}
