package dev.volley;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.net.URLDecoder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            HTTP://Example.COM                | http://example.com/
            https://h:443/a#part              | https://h/a
            http://h:443                      | http://h:443/
            http://h:/a?                      | http://h/a
            http://h?q=1                      | http://h/?q=1
            http://u:p@h/a                    | http://h/a
            http://h/a b/\u00e9?q=a b'        | http://h/a%20b/%C3%A9?q=a%20b'
            http://h/?d=f*=UTF-8''a&s=%27%7e  | http://h/?d=f*=UTF-8''a&s=%27%7e
            http://h/a%20b/%2f/100%           | http://h/a%20b/%2f/100%25
            http://h/a/%2E%2e/b/./c//d/..     | http://h/b/c//
            http://h/[a]?[b]=/../             | http://h/%5Ba%5D?[b]=/../
            http://b\u00fccher.example/       | http://xn--bcher-kva.example/
            http://my_host./                  | http://my_host./
            http://[::FFFF:1.2.3.4]:8080      | http://[::ffff:1.2.3.4]:8080/
            """)
    void typedTextBecomesTheFormThatIsSent(String typed, String sent) {
        assertEquals(sent, Url.parse(typed).encoded());
    }

    @ParameterizedTest
    @CsvSource({
        "0x7f.1, 127.0.0.1",
        "0X7F000001, 127.0.0.1",
        "2130706433, 127.0.0.1",
        "0177.0.0.01, 127.0.0.1",
        "127.0.0.1., 127.0.0.1",
        "192.168.257, 192.168.1.1",
        "0x, 0.0.0.0",
        "4294967295, 255.255.255.255",
        "00000000000000000000000000000001, 0.0.0.1",
        "%31%32%37.1, 127.0.0.1",
        "\uff11\uff12\uff17\u3002\uff11, 127.0.0.1",
        "1.2.3.4.example, 1.2.3.4.example",
        "0x7g, 0x7g",
        "a1, a1",
        "[0:0:0:0:0:0:0:1], ::1",
        "[2001:DB8:0:0:1:0:0:01], 2001:db8::1:0:0:1",
        "[1:0:2:0:0:0:3:0], 1:0:2::3:0",
        "[1:0:2:3:4:5:6:7], 1:0:2:3:4:5:6:7",
        "[1:0::], 1::",
        "[::0], ::",
        "[::ffff:7f00:1], ::ffff:127.0.0.1",
        "B\u00dcCHER.example, xn--bcher-kva.example",
        "bu\u0308\u00adcher.xn--bcher-kva.example, xn--bcher-kva.xn--bcher-kva.example",
        "xn--fa-hia.example, xn--fa-hia.example",
        "\ud83d\ude00.example, xn--e28h.example"
    })
    void aHostHasOneSpelling(String typed, String host) {
        assertEquals(host, Url.parse("http://" + typed + "/").host());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "192.168.0.257",
                "256.0.0.1",
                "1.2.3.4.5",
                "4294967296",
                "99999999999999999999999",
                "1.16777216",
                "08.0.0.1",
                "1.09",
                "example.1",
                "example.0x1.",
                "[::ffff:010.0.0.1]"
            })
    void aHostThatEndsInANumberIsAnAddressOrIsRefused(String typed) {
        assertTrue(Texts.refusal(() -> Url.parse("http://" + typed)).contains("address"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fa\u00df.example",
                "fa%C3%9F.example",
                "FA\u1e9e.example",
                "\u03b2\u03cc\u03bb\u03bf\u03c2.example",
                "a\u200db.example",
                "a\u200cb.example",
                "a\u2024b.example",
                "\u2488example",
                "\ud83c\udd30b.example",
                "a\u2064b.example",
                "\uab70b.example",
                "\u1c80b.example",
                "\ua7f2b.example",
                "\u04c0.example"
            })
    void aNameIsNeverMappedToAnotherDomain(String typed) {
        assertTrue(Texts.refusal(() -> Url.parse("https://" + typed)).contains("xn--"));
    }

    @Test
    void itsPartsAreAtHand() {
        Url url = Url.parse(" https://ann:p%40ss@[::1]:8443/a/b?c=d ");
        assertTrue(url.isHttps());
        assertEquals(
                List.of("::1", 8443, "https://[::1]:8443", "[::1]:8443", "/a/b", "/a/b?c=d"),
                List.of(url.host(), url.port(), url.origin(), url.authority(), url.path(), url.target()));
        assertEquals(Optional.of("ann:p@ss"), url.userInfo());
        assertNotEquals(url, Url.parse(url.encoded()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "ftp://secret",
                "//secret",
                "http://",
                "http://u:secret@",
                "http://u:secret/@h",
                "http://h:0/secret",
                "http://h:65536",
                "http://h:99999999999",
                "http://a..secret",
                "http://a secret/",
                "http://a%2Fsecret/",
                "http://secret\\@h/",
                "http://[::1/secret",
                "http://[secret]/",
                "http://[fe80::1%25secret]/",
                "http://h/secret\ud800"
            })
    void anUnusableUrlIsRefusedWithoutBeingRepeated(String typed) {
        String message = Texts.refusal(() -> Url.parse(typed));
        assertTrue(message.startsWith("Not a usable URL: ") && !message.contains("secret"), message);
    }

    @Test
    void theLengthLimitHoldsForTheFormThatIsSent() {
        String longest = "http://h/" + "a".repeat(65_536 - 9);
        assertEquals(longest, Url.parse(longest).encoded());
        Texts.refusal(() -> Url.parse(longest + "a"));
        Texts.refusal(() -> Url.parse(longest).plusQueryParameter("a", ""));
        Texts.refusal(() -> Url.parse("http://h/" + "\u00e9".repeat(20_000)));
    }

    /** From RFC 3986 §5.4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g          | http://a/b/c/g
            ./g/.      | http://a/b/c/g/
            //g        | http://g/
            ?y         | http://a/b/c/d;p?y
            '#s'       | http://a/b/c/d;p?q
            ''         | http://a/b/c/d;p?q
            ;x         | http://a/b/c/;x
            ..         | http://a/b/
            ../../../g | http://a/g
            /../g      | http://a/g
            ..g        | http://a/b/c/..g
            g;x=1/../y | http://a/b/c/y
            g?y/../x   | http://a/b/c/g?y/../x
            """)
    void aReferenceResolvesAsTheStandardSays(String reference, String resolved) {
        assertEquals(
                resolved, Url.parse("http://a/b/c/d;p?q").resolve(reference).encoded());
    }

    @Test
    void aLogShowsNoPasswordOrQueryValue() {
        assertEquals(
                "http://h/p?key=***&***&***&***",
                Url.parse("http://u:pw@h/p?key=v=w&token&dG9r==&=v").toString());
    }

    @Test
    void anyPathAndQueryGiveAStableAsciiUrlOnTheSameHost() {
        Random random = new Random(3986);
        for (int i = 0; i < 5000; i++) {
            Url url = Url.parse("http://h/" + Texts.awkward(random));
            assertTrue(url.encoded().matches("[!-~]+"), url.encoded());
            assertEquals("h", URI.create(url.encoded()).getHost());
            assertEquals(url, Url.parse(url.encoded()));
        }
    }

    @Test
    void anyAuthorityOrReferenceIsEitherRefusedOrStable() {
        Random random = new Random(9110);
        Url base = Url.parse("http://h/a/b");
        int accepted = 0;
        for (int i = 0; i < 5000; i++) {
            String reference = (i % 2 == 0 ? "//" : "") + Texts.awkward(random);
            Url url;
            try {
                url = base.resolve(reference);
            } catch (IllegalArgumentException refused) {
                assertTrue(refused.getMessage().startsWith("Not a usable URL: "), reference);
                continue;
            }
            accepted++;
            assertEquals(url.authority(), URI.create(url.encoded()).getRawAuthority());
            assertEquals(url.encoded(), Url.parse(url.encoded()).encoded());
        }
        assertTrue(accepted > 2000);
    }

    @Test
    void aQueryParameterStaysText() {
        Random random = new Random(1);
        for (int i = 0; i < 2000; i++) {
            List<String> given = List.of(Texts.awkward(random), Texts.awkward(random));
            Url url = Url.parse("http://h/").plusQueryParameter(given.get(0), given.get(1));
            String[] sent = URI.create(url.encoded()).getRawQuery().split("[=&]", -1);
            assertEquals(
                    given,
                    Arrays.stream(sent)
                            .map(part -> URLDecoder.decode(part, UTF_8))
                            .toList());
        }
    }

    @Test
    void aHugeNumberInAnIpv6AddressIsRefusedWithoutRepeatingIt() {
        assertEquals(
                "Not a usable URL: its host is not an IPv6 address",
                assertThrows(IllegalArgumentException.class, () -> Url.parse("http://[::ffff:15555555555.2.3.4]"))
                        .getMessage());
    }

    @Test
    void aHostOfEndlessAccentsIsRefusedForItsLengthButIgnoredCharactersDoNotCount() {
        String accents = "http://a" + "\u0301\u0316".repeat(30_000);
        assertEquals(
                "Not a usable URL: its host is too long for a domain name",
                assertThrows(IllegalArgumentException.class, () -> Url.parse(accents))
                        .getMessage());
        assertEquals(
                "a.test",
                Url.parse("http://a" + "\u00ad".repeat(30_000) + ".test").host());
    }
}
