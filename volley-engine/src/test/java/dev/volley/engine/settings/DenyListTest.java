package dev.volley.engine.settings;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.Inet6Address;
import java.net.UnknownHostException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ranges as a pure function: nothing here opens a socket. */
class DenyListTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            loopback   | 127.0.0.1 127.255.255.255 ::1 0.0.0.0 0.1.2.3 :: ::ffff:127.0.0.1 ::7f00:1 | 126.255.255.255 128.0.0.0 10.0.0.1 2001:db8::1
            private    | 10.0.0.0 10.255.255.255 172.16.0.0 172.31.255.255 192.168.0.1 100.64.0.0   | 9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 100.128.0.0 127.0.0.1
            Private    | fc00:: fdff::1 fec0::1 64:ff9b::a00:1 2002:c0a8:1:: ::ffff:0:a00:1         | fbff:: fe00:: 64:ff9b::c000:201 2002:c000:201::
            link-local | 169.254.0.0 169.254.255.255 fe80::1 febf::                                 | 169.253.255.255 169.255.0.0 fec0::
            192.0.2.7, 198.51.100.77/25 | 192.0.2.7 198.51.100.0 198.51.100.127 0.0.0.0             | 192.0.2.8 198.51.100.128
            2001:db8::/33 [::1]         | 2001:db8:7fff:: ::1                                       | 2001:db8:8000:: 32.1.13.184
            ::ffff:192.0.2.0/120        | 192.0.2.255                                               | 192.0.3.0
            0.0.0.0/0                   | 203.0.113.1 64:ff9b::cb00:7101                            | 2001:db8::1
            ::/0                        | 2001:db8::1                                               | 203.0.113.1
            """)
    void deniesItsRangesUpToTheirEdges(String list, String denied, String allowed) {
        for (String address : (denied + " " + allowed).split(" ", -1)) {
            assertEquals(
                    (" " + denied + " ").contains(" " + address + " "),
                    DenyList.parse(list).test(AddressBlock.literal(address).orElseThrow()),
                    address);
        }
    }

    @Test
    void seesTheIpv4AddressInAMappedOneFromAResolver() throws UnknownHostException {
        byte[] mapped = HexFormat.of().parseHex("00000000000000000000ffff7f000001");
        assertTrue(DenyList.parse("loopback").test(Inet6Address.getByAddress(null, mapped, 0)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "localhost",
                "privat",
                "10.*",
                "10.0.0.0/33",
                "10.0.0.0/",
                "10.0.0.256",
                "010.0.0.1",
                "::/129",
                "1:2",
                "none, private"
            })
    void anEntryThatWouldGuardNothingIsRefused(String list) {
        assertThrows(IllegalArgumentException.class, () -> DenyList.parse(list));
    }
}
