package dev.volley.cache.redis;

import dev.volley.cache.redis.RedisUrl.Address;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/**
 * Supplies the {@code SSLEngine} of Lettuce's TLS connections, for two things that Lettuce's options cannot express:
 * using the JVM's default {@code SSLContext}, and choosing the name that a certificate must have. The JDK does all the
 * verifying.
 *
 * <p>Cluster redirects and Sentinel give IP addresses, while certificates mostly hold host names. A server that the URL
 * does not name may therefore have a certificate for the name that it announces, for its address, or for the URL's
 * first host. A handshake can check only one name, so after a failed handshake the next name is tried for that server.
 */
final class Tls {
    /** The address, port and host name in a line of CLUSTER NODES. */
    private static final Pattern NODE = Pattern.compile("(?m)^\\S+ (\\S+):([0-9]{1,5})@[0-9]+,([^\\s,]+)");

    private final List<Address> seeds;
    private final @Nullable SSLContext context;
    private final Map<Address, List<String>> announced = new ConcurrentHashMap<>();
    private final Map<Address, String> lastRefused = new ConcurrentHashMap<>();

    /** With no context, it takes the JVM's default. */
    Tls(List<Address> seeds, @Nullable SSLContext context) {
        this.seeds = seeds;
        this.context = context;
    }

    void learnNames(String clusterNodes) {
        NODE.matcher(clusterNodes).results().forEach(node -> {
            List<String> names = List.of(node.group(3), node.group(1));
            names.forEach(host -> announced.put(new Address(host, Integer.parseInt(node.group(2))), names));
        });
    }

    /** Replaces the TLS handler that Lettuce has put on a new channel, if there is one. */
    @SuppressWarnings("FutureReturnValueIgnored") // Lettuce reports a failed handshake.
    void secure(Channel channel) {
        SslHandler original = channel.pipeline().get(SslHandler.class);
        if (original == null) {
            return;
        }
        Address server =
                new Address(original.engine().getPeerHost(), original.engine().getPeerPort());
        String name = nameFor(server);
        SslHandler handler = new SslHandler(engine(name, server.port()));
        handler.handshakeFuture().addListener(handshake -> {
            if (handshake.cause() instanceof SSLHandshakeException) {
                lastRefused.put(server, name);
            }
        });
        channel.pipeline().replace(original, "tls", handler);
    }

    private String nameFor(Address server) {
        if (seeds.contains(server)) {
            return server.host();
        }
        List<String> names = Stream.concat(
                        announced.getOrDefault(server, List.of(server.host())).stream(),
                        Stream.of(seeds.get(0).host()))
                .distinct()
                .toList();
        return names.get((names.indexOf(lastRefused.getOrDefault(server, "")) + 1) % names.size());
    }

    private SSLEngine engine(String name, int port) {
        try {
            SSLEngine engine = (context != null ? context : SSLContext.getDefault()).createSSLEngine(name, port);
            engine.setUseClientMode(true);
            SSLParameters parameters = engine.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            engine.setSSLParameters(parameters);
            return engine;
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("The JVM has no default SSLContext", e);
        }
    }
}
