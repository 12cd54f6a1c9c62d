package dev.volley.network.basic.internal;

import dev.volley.network.basic.BasicNetwork;
import dev.volley.spi.ContentDecoder;
import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.Settings;
import java.util.List;

/** Offers {@link BasicNetwork} under the name {@code basic}. */
public final class BasicNetworkProvider implements NetworkProvider {
    @Override
    public String name() {
        return "basic";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Network create(Settings settings, HttpStack stack) {
        return new BasicNetwork(stack);
    }

    @Override
    public Network create(Settings settings, HttpStack stack, List<ContentDecoder> decoders) {
        return new BasicNetwork(stack, decoders);
    }
}
