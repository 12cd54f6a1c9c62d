package dev.volley.spi;

import java.util.List;

/** The service that supplies a {@link Network}. */
public interface NetworkProvider extends Provider {
    /** Returns a new network over the stack. The queue closes both. */
    Network create(Settings settings, HttpStack stack);

    /**
     * Returns a new network that also undoes these content codings. This is what the queue calls. By default the
     * decoders are not used.
     *
     * @param decoders the best first; of two for one coding, the first counts
     */
    default Network create(Settings settings, HttpStack stack, List<ContentDecoder> decoders) {
        return create(settings, stack);
    }
}
