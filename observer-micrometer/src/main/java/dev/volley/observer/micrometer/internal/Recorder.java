package dev.volley.observer.micrometer.internal;

import dev.volley.QueueStats;
import dev.volley.spi.NetworkRequest;
import dev.volley.spi.QueueObserver;
import dev.volley.spi.RequestObserver;
import io.micrometer.context.ContextSnapshotFactory;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.transport.Kind;
import io.micrometer.observation.transport.RequestReplySenderContext;
import java.util.function.Supplier;

/** Reports queues to one pair of registries. */
public final class Recorder implements QueueObserver {
    /** A value that the caller lacked is cleared, or a listener could see that of the thread it happens to run on. */
    private final ContextSnapshotFactory snapshots =
            ContextSnapshotFactory.builder().clearMissing(true).build();

    private final MeterRegistry meters;
    private final Supplier<ObservationRegistry> observations;
    private final RegistryState state;

    /** The supplier is asked for each request, because the global registry may be set after a queue is built. */
    public Recorder(MeterRegistry meters, Supplier<ObservationRegistry> observations) {
        this.meters = meters;
        this.observations = observations;
        state = RegistryState.of(meters);
    }

    @Override
    public void onQueueOpened(QueueStats stats) {
        state.add(stats, meters);
    }

    @Override
    public RequestObserver observe(NetworkRequest request) {
        String host = state.hostTag(request.url().host());
        String uri = request.uriTemplate().map(state::uriTag).orElse("none");
        ObservationRegistry registry = observations.get();
        ClientCall call = isInsideClientCall(registry) ? null : new ClientCall(request, host, uri, meters, registry);
        return new ObservedRequest(meters, host, uri, snapshots.captureAll(), call);
    }

    /** Returns whether a client above the queue, such as Spring's or Feign's, is timing and tracing this request. */
    private static boolean isInsideClientCall(ObservationRegistry registry) {
        Observation current = registry.getCurrentObservation();
        return current != null
                && current.getContext() instanceof RequestReplySenderContext<?, ?> outer
                && outer.getKind() == Kind.CLIENT
                && outer.getResponse() == null;
    }

    @Override
    public void onQueueClosed(QueueStats stats) {
        state.remove(stats, meters);
    }
}
