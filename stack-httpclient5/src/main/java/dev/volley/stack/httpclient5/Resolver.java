package dev.volley.stack.httpclient5;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;

/** Looks up names on another thread, because nothing can stop a look-up but an abort must end the wait for it. */
final class Resolver {
    private final DnsResolver dns;
    private final Map<String, CompletableFuture<InetAddress[]>> running = new ConcurrentHashMap<>();

    Resolver() {
        this(SystemDefaultDnsResolver.INSTANCE);
    }

    Resolver(DnsResolver dns) {
        this.dns = dns;
    }

    InetAddress[] resolve(String host, AbortSwitch abort) throws IOException {
        if (HostNames.isAddress(host)) {
            return InetAddress.getAllByName(host);
        }
        CompletableFuture<InetAddress[]> own = shared(host).copy();
        abort.guard(() -> own.completeExceptionally(new IOException("Aborted")));
        try {
            return own.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while looking up " + host);
        } catch (ExecutionException e) {
            abort.check();
            UnknownHostException unknown = new UnknownHostException(host);
            unknown.initCause(e.getCause());
            throw unknown;
        }
    }

    /** A burst of exchanges to one host shares one look-up and one thread. */
    private CompletableFuture<InetAddress[]> shared(String host) {
        return running.computeIfAbsent(host, name -> {
            CompletableFuture<InetAddress[]> result = new CompletableFuture<>();
            Thread thread = new Thread(null, () -> lookUp(name, result), "volley-httpclient5-dns", 0, false);
            thread.setDaemon(true);
            thread.start();
            return result;
        });
    }

    private void lookUp(String host, CompletableFuture<InetAddress[]> result) {
        try {
            InetAddress[] addresses;
            try {
                addresses = dns.resolve(host);
            } finally {
                running.remove(host);
            }
            result.complete(addresses);
        } catch (UnknownHostException | RuntimeException | Error e) {
            result.completeExceptionally(e);
        }
    }
}
