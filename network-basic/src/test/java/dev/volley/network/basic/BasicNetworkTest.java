package dev.volley.network.basic;

import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.NetworkContract;
import java.util.ServiceLoader;

class BasicNetworkTest extends NetworkContract {
    @Override
    protected Network createNetwork(HttpStack stack) {
        return ServiceLoader.load(NetworkProvider.class)
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults(), stack);
    }
}
