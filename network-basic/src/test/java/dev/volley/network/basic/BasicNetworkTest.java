package dev.volley.network.basic;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.spi.HttpStack;
import dev.volley.spi.Network;
import dev.volley.spi.NetworkProvider;
import dev.volley.spi.Settings;
import dev.volley.testkit.NetworkContract;
import java.util.ServiceLoader;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.Test;

class BasicNetworkTest extends NetworkContract {
    @Override
    protected Network createNetwork(HttpStack stack) {
        return ServiceLoader.load(NetworkProvider.class)
                .findFirst()
                .orElseThrow()
                .create(Settings.defaults(), stack);
    }

    @Test
    void aServerThatDoesNotSpeakTlsGotNoRequestButOneThatBreaksTlsLaterMayHave() {
        assertTrue(Faults.precedesRequest(new SSLException("Unrecognized SSL message, plaintext connection?")));
        assertFalse(Faults.precedesRequest(new SSLException("Tag mismatch")));
    }
}
