package dev.volley.transport.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;

/** Looks up names on another thread, because nothing can stop a look-up but an abort must end the wait for it. */
final class Resolver {
    private static final String OCTET = "(25[0-5]|2[0-4]\\d|1?\\d?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(\\." + OCTET + "){3}");

    /** A blocking look-up. */
    interface Dns {
        InetAddress[] lookUp(String host) throws UnknownHostException;
    }

    private final Dns dns;
    private final Map<String, CompletableFuture<InetAddress[]>> running = new ConcurrentHashMap<>();

    Resolver(Dns dns) {
        this.dns = dns;
    }

    static boolean isAddress(String host) {
        return host.indexOf(':') >= 0 || IPV4.matcher(host).matches();
    }

    List<InetAddress> resolve(String host, ConnectAttempt setup) throws IOException {
        if (isAddress(host)) {
            return List.of(InetAddress.getAllByName(host));
        }
        CompletableFuture<InetAddress[]> own = shared(host).copy();
        setup.waitsOn(() -> own.cancel(false));
        try {
            return List.of(own.get(setup.millisLeft(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while looking up " + host);
        } catch (TimeoutException e) {
            throw setup.timedOut();
        } catch (ExecutionException | CancellationException e) {
            setup.check();
            throw (IOException) new UnknownHostException(host).initCause(e.getCause());
        }
    }

    /** A burst of exchanges to one host shares one look-up and one thread. */
    private CompletableFuture<InetAddress[]> shared(String host) {
        return running.computeIfAbsent(host, name -> {
            CompletableFuture<InetAddress[]> result = new CompletableFuture<>();
            Threads.daemon("volley-dns", () -> lookUp(name, result)).start();
            return result;
        });
    }

    private void lookUp(String host, CompletableFuture<InetAddress[]> result) {
        try {
            InetAddress[] addresses;
            try {
                addresses = dns.lookUp(host);
            } finally {
                running.remove(host);
            }
            result.complete(addresses);
        } catch (UnknownHostException | RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }
}
