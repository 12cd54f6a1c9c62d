package dev.volley.engine.settings;

import static dev.volley.fuzz.Fuzzing.valueOr;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.volley.Url;
import dev.volley.cache.redis.RedisChecks;
import dev.volley.fuzz.Fuzzing;
import dev.volley.transport.internal.TunnelChecks;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The first line is the URL of a proxy or of Redis, a bypass list and a deny list. The second is a host to look for in
 * the lists. The whole input is also a proxy's answer to the request for a tunnel.
 */
class ProxiesFuzzTest {
    static Stream<byte[]> seeds() {
        return Fuzzing.utf8(
                "http://user:p@%40ss@proxy.test:3128/",
                "socks5h://user@[2001:db8::1]:1080",
                "rediss-sentinel://user:p%25@a.test:1,[2001:db8::1]/3#primary",
                ".a.test,*.b.test|192.0.2.*;<local> https://c.test:8443/ [2001:db8::1]:80\nx.b.test",
                "loopback, private, link-local, 192.0/16, ::ffff:198.51.100.0/120\n[64:ff9b::c000:201]",
                "2001:db8::/32 203.0.113.7\n[2002:cb00:7107::]",
                "*a*a*a*b\n" + ("a".repeat(62) + ".").repeat(4),
                "HTTP/1.1 100 Continue\r\n\r\nHTTP/1.1 200 OK\r\nA: b\r\n\r\n",
                "\5\2\1\0\5\0\0\3\1a\0\1",
                "{{a@}}",
                "{{1.}}/8");
    }

    @MethodSource("seeds")
    @FuzzTest
    void aProxyOrAListOfHostsIsReadOrRefused(byte[] input) throws Throwable {
        Fuzzing.check(input, bytes -> {
            String[] lines = Fuzzing.lines(bytes, 2);
            Optional<Url> url = valueOr(IllegalArgumentException.class, () -> Url.parse("http://" + lines[1]));
            valueOr(IllegalArgumentException.class, () -> ProxyChoice.parse(lines[0]))
                    .ifPresent(ProxiesFuzzTest::checkProxy);
            RedisChecks.checkUrl(lines[0]);
            checkBypassList(lines[0], url);
            checkDenyList(lines[0], url);
            checkBlock(AddressBlock.parse(lines[0]).orElse(null));
            TunnelChecks.check(bytes);
        });
    }

    private static void checkProxy(ProxyChoice choice) {
        String host =
                choice.http() != null ? choice.http().host() : choice.socks().host();
        int port = choice.http() != null ? choice.http().port() : choice.socks().port();
        ProxyChoice again = ProxyChoice.parse((host.contains(":") ? "[" + host + "]" : host) + ":" + port);
        assertEquals(host, again.http().host());
        assertEquals(port, again.http().port());
        if (choice.http() != null && choice.http().authorization() != null) {
            assertTrue(choice.http().authorization().matches("Basic [A-Za-z0-9+/=]++"));
        }
    }

    private static void checkBypassList(String text, Optional<Url> url) {
        List<String> unreadable = new ArrayList<>();
        BypassList lenient = BypassList.parse(text, unreadable::add);
        Optional<BypassList> strict = valueOr(IllegalArgumentException.class, () -> BypassList.parse(text));
        assertEquals(unreadable.isEmpty(), strict.isPresent());
        url.ifPresent(one -> {
            assertEquals(lenient.test(one), strict.orElse(lenient).test(one));
            assertTrue(BypassList.parse(one.authority()).test(one), "A host matches itself");
        });
    }

    private static void checkDenyList(String text, Optional<Url> url) {
        Optional<DenyList> list = valueOr(IllegalArgumentException.class, () -> DenyList.parse(text));
        url.flatMap(one -> AddressBlock.literal(one.host())).ifPresent(address -> {
            DenyList itself = DenyList.parse(address.getHostAddress());
            assertTrue(itself.test(address));
            if (list.isPresent() && list.get().isEmpty()) {
                assertEquals(address.isAnyLocalAddress(), list.get().test(address));
            } else if (list.isPresent() && list.get().test(address)) {
                assertTrue(DenyList.parse(text + ",192.0.2.1").test(address), "A longer list denies no less");
            }
        });
    }

    private static void checkBlock(AddressBlock block) throws UnknownHostException {
        if (block == null) {
            return;
        }
        BigInteger number = block.prefix().shiftLeft(block.hostBits());
        byte[] first = new byte[block.width() / 8];
        for (int i = 0; i < first.length; i++) {
            first[i] = number.shiftRight(8 * (first.length - 1 - i)).byteValue();
        }
        assertTrue(block.contains(first));
        String written = InetAddress.getByAddress(first).getHostAddress() + "/" + (block.width() - block.hostBits());
        assertEquals(Optional.of(block), AddressBlock.parse(written));
    }
}
