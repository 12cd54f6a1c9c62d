package dev.volley.stack.okhttp;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import okhttp3.Dns;
import okhttp3.Response;

/** Looks up names on another thread, because cancelling a call does not end its look-up. */
final class AbortableDns implements Dns {
    /** OkHttp asks on the thread of a call, but does not say for which. */
    private static final ThreadLocal<CompletableFuture<?>> ABORTED = new ThreadLocal<>();

    private final Dns dns;

    AbortableDns(Dns dns) {
        this.dns = dns;
    }

    /** Executes a call, whose look-ups end once the future completes. */
    static Response execute(okhttp3.Call call, CompletableFuture<?> aborted) throws IOException {
        ABORTED.set(aborted);
        try {
            return call.execute();
        } finally {
            ABORTED.remove();
        }
    }

    @Override
    public List<InetAddress> lookup(String host) throws UnknownHostException {
        FutureTask<List<InetAddress>> task = new FutureTask<>(() -> dns.lookup(host));
        CompletableFuture<?> aborted = ABORTED.get();
        if (aborted != null) {
            var unused = aborted.thenRun(() -> task.cancel(false));
        }
        Thread thread = new Thread(null, task, "volley-okhttp-dns", 0, false);
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw unknown(host, e);
        } catch (ExecutionException | CancellationException e) {
            throw unknown(host, e);
        }
    }

    private static UnknownHostException unknown(String host, Exception reason) {
        return (UnknownHostException) new UnknownHostException(host).initCause(reason);
    }
}
