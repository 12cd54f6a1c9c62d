package dev.volley.spring.boot.internal;

import dev.volley.BlockedError;
import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.spi.AttemptInterceptor;
import dev.volley.spi.NetworkRequest;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.springframework.boot.http.client.FilteredHostException;
import org.springframework.boot.http.client.InetAddressFilter;
import org.springframework.util.ReflectionUtils;

/**
 * Applies Boot's address filter before each exchange, redirects and retries included. A stack may connect to any of a
 * host's addresses, so all of them must pass. This class is loaded only from Boot 4.1 on.
 */
final class AddressCheck implements AttemptInterceptor {
    private final InetAddressFilter filter;

    AddressCheck(Object filter) {
        this.filter = (InetAddressFilter) filter;
    }

    @Override
    public Headers beforeAttempt(NetworkRequest request) throws IOException {
        Url url = request.url();
        for (InetAddress address : InetAddress.getAllByName(url.host())) {
            if (!filter.matches(new InetSocketAddress(address, url.port()))) {
                throw refusal(url.host());
            }
        }
        return Headers.of();
    }

    /** Applications catch Boot's exception, which has no public constructor. */
    private RuntimeException refusal(String host) {
        try {
            return ReflectionUtils.accessibleConstructor(
                            FilteredHostException.class, String.class, InetAddressFilter.class)
                    .newInstance(host, filter);
        } catch (ReflectiveOperationException | RuntimeException e) {
            return new BlockedError("the InetAddressFilter denies an address of " + host);
        }
    }
}
