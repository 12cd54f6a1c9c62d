package dev.volley.stack.httpclient5;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HostNamesTest {
    @ParameterizedTest
    @CsvSource({
        "Shop.Example.test, shop.example.test, true",
        "shop.example.test., shop.example.test, true",
        "example.test, shop.example.test, false",
        "shop.example.test, example.test, false",
        "*.example.test, shop.example.test, true",
        "*.example.test, example.test, false",
        "*.example.test, a.b.example.test, false",
        "*.example.test, shop.example.test.other.test, false",
        "s*.example.test, shop.example.test, false",
        "shop.*.test, shop.example.test, false",
        "*.test, example.test, false",
        "*.test., example.test, false",
        "*, localhost, false",
        "\u212Aey.test, key.test, false",
        "127.0.0.1, 127.0.0.1, true",
        "127.0.0.2, 127.0.0.1, false",
        "*.0.0.1, 127.0.0.1, false",
        "0:0:0:0:0:0:0:1, ::1, true",
        "0:0:0:0:0:0:0:0/0, ::1, false"
    })
    void aCertifiedNameCoversOnlyItsOwnHosts(String certified, String host, boolean covered) throws IOException {
        assertEquals(covered, HostNames.matches(certified, host));
    }
}
