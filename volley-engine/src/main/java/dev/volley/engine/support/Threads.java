package dev.volley.engine.support;

import dev.volley.spi.DaemonThreads;
import java.util.List;
import java.util.concurrent.Executor;

/**
 * The threads of one queue.
 *
 * @param network runs exchanges
 * @param afterExchange runs the steps that follow an exchange. They may call the application's code, which could occupy
 *     a virtual thread's carrier. So if exchanges run on virtual threads, this is the worker pool. Otherwise it is the
 *     current thread.
 * @param platformNetwork runs the exchanges that call the application's code, and all others if there are no virtual
 *     threads
 * @param cache runs look-ups
 * @param workers run the application's code, each task on a thread of its own if need be
 * @param parser parses for listeners, in order unless that is slow
 * @param events passes the calls of the queue's own listeners to the delivery, in order
 */
public record Threads(
        Timer timer,
        Executor network,
        Executor afterExchange,
        ElasticPool platformNetwork,
        ElasticPool cache,
        ElasticPool workers,
        ElasticPool parser,
        ElasticPool events) {
    /** A remote store is read by many threads, so that no look-up waits behind another's round trip. */
    private static final int REMOTE_LOOK_UPS = 32;

    /** Starts no thread yet. All will have the context class loader that the calling thread has now. */
    public static Threads create(boolean wantVirtual, boolean remoteStore, Log log) {
        Timer timer = new Timer(DaemonThreads.numbered("volley-timer"), log);
        ElasticPool network = ElasticPool.unbounded(DaemonThreads.numbered("volley-network"), timer, log);
        ElasticPool workers = ElasticPool.unbounded(DaemonThreads.numbered("volley-worker"), timer, log);
        boolean virtual = wantVirtual && VirtualThreads.exist();
        return new Threads(
                timer,
                virtual ? new VirtualThreads("volley-network", network, timer) : network,
                virtual ? workers : Runnable::run,
                network,
                ElasticPool.narrow(
                        DaemonThreads.numbered("volley-cache"), remoteStore ? REMOTE_LOOK_UPS : 1, timer, log),
                workers,
                ElasticPool.narrow(DaemonThreads.numbered("volley-parser"), 1, timer, log),
                ElasticPool.serial(DaemonThreads.numbered("volley-events"), timer, log));
    }

    /** Lets each thread end as soon as it has nothing to do. */
    public void close() {
        List.of(platformNetwork, cache, workers, parser, events).forEach(ElasticPool::close);
        timer.close();
    }
}
