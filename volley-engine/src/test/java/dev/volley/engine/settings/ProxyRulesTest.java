package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Url;
import dev.volley.spi.HttpProxy;
import dev.volley.spi.SocksProxy;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which proxy a URL gets, as a pure function: nothing here opens a socket. */
class ProxyRulesTest {
    private static ProxyChoice choice(String setting, Map<String, String> environment, String url) {
        return Proxies.parse(setting, environment).chooser().apply(Url.parse(url));
    }

    private static ProxyChoice choice(String setting) {
        return choice(setting, Map.of(), "http://shop.test/");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', textBlock = """
            10.0.0.0/8                   ! 10.0.0.0 10.255.0.1:8080          ! 11.0.0.0 10.corp.test
            10.*                         ! 10.1.2.3                          ! 110.1.2.3 10.corp.test
            192.168.*.*;169.254/16       ! 192.168.0.1 169.254.1.1           ! 192.169.0.1
            localhost|*.corp.test|[::1]  ! localhost corp.test a.b.corp.test [::1]:80 ! notcorp.test [::2]
            .svc,.cluster.local, kube    ! a.ns.svc a.svc.cluster.local. kube ! svc.test akube
            ::1 fd00::/8                 ! [::1] [fd12::1]                   ! [fe00::1] 0.0.0.1
            shop.test:8443,[::1]:81      ! shop.test:8443 a.shop.test:8443 [::1]:81 ! shop.test [::1]
            192.0.2.1:8080               ! 192.0.2.1:8080                    ! 192.0.2.1
            "db-*|*corp.test"            ! db-1 db-1.a.test mycorp.test      ! adb-1 corp.test.a
            db:*,192.0.2.1:*,[::1]:*     ! db db:81 192.0.2.1:81 [::1]:81    ! dba 192.0.2.2 [::2]
            fd00:*|2001:db8:*            ! [fd00::1] [2001:db8::1]           ! [fd01::1] fd00
            shop.*.                      ! shop.test shop.test.              ! workshop.test
            <local>                      ! intranet                          ! intranet.test [::1]
            http://Bücher.test/          ! xn--bcher-kva.test                ! bucher.test
            """)
    void aBypassListIsReadAsCurlJavaAndKubernetesWriteIt(String list, String direct, String proxied) {
        BypassList bypass = BypassList.parse(list);
        List.of(direct.split(" ")).forEach(host -> assertTrue(bypass.test(Url.parse("http://" + host)), host));
        List.of(proxied.split(" ")).forEach(host -> assertFalse(bypass.test(Url.parse("http://" + host)), host));
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.0.0.0/33", "shop.test/path", "10.0.0.1-10.0.0.9", "a:b", "10.1", "^shop$"})
    void aBypassEntryThatCanMatchNothingIsRefused(String entry) {
        assertThrows(IllegalArgumentException.class, () -> BypassList.parse("localhost," + entry));
    }

    @ParameterizedTest
    @ValueSource(strings = {"P@ssword#1", "a/b?c\\d", "with space", "50%", "a:b@c@", "x://y", "pä$$+[]"})
    void aPasswordMayHoldAnyCharacter(String password) {
        String basic = "Basic " + Base64.getEncoder().encodeToString(("CORP\\me:" + password).getBytes(UTF_8));
        for (String scheme : List.of("", "HTTP://")) {
            assertEquals(
                    new HttpProxy("proxy.test", 3128, basic),
                    choice(scheme + "CORP\\me:" + password + "@proxy.test:3128/")
                            .http());
        }
        assertEquals(
                new SocksProxy("::1", 1080, "me", password),
                choice("socks5://me:" + password + "@[::1]").socks());
    }

    @Test
    void escapesInALoginAreDecoded() {
        assertEquals(
                new SocksProxy("proxy.test", 80, "a:b", "ä%41"),
                choice("socks5h://a%3Ab:%C3%A4%2541@proxy.test:80").socks());
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "off", "OFF", "false", "no", "0", "direct", "disabled", "off # for now"})
    void eachWayToSayNoMeansNoProxy(String word) {
        assertEquals(ProxyChoice.DIRECT, choice(word));
    }

    @ParameterizedTest
    @ValueSource(strings = {"on", "true", "yes", "auto"})
    void aWordThatNamesNoProxyIsNotTakenForAHost(String word) {
        assertThrows(IllegalArgumentException.class, () -> choice(word));
    }

    @Test
    void theEnvironmentHasAProxyForEachSchemeAndItsOwnBypassList() {
        Map<String, String> environment = Map.of(
                "HTTP_PROXY", "upper.test:1",
                "http_proxy", "lower.test:2",
                "HTTPS_PROXY", " ",
                "ALL_PROXY", "socks5://all.test",
                "NO_PROXY", ".corp.test,10.0.0.0/99");
        assertEquals(
                "lower.test:2",
                String.valueOf(choice("env", environment, "http://shop.test").http()));
        assertEquals(
                "all.test:1080",
                String.valueOf(choice("env", environment, "https://shop.test").socks()));
        assertEquals(ProxyChoice.DIRECT, choice("env", environment, "https://a.corp.test"));
        assertEquals(List.of("10.0.0.0/99"), Proxies.parse("env", environment).ignored());
        assertEquals(ProxyChoice.DIRECT, choice("env"));
    }

    @Test
    void aVariableOfNoUseIsRefusedByNameAndNotShown() {
        String message = assertThrows(
                        IllegalArgumentException.class, () -> Proxies.parse("env", Map.of("HTTPS_PROXY", "me:hush")))
                .getMessage();
        assertTrue(message.contains("HTTPS_PROXY") && !message.contains("hush"), message);
    }

    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aBypassEntryMayHaveAnyNumberOfStars() {
        BypassList bypass = BypassList.parse("*a".repeat(20) + "*.test");
        String host = "http://" + ("a".repeat(60) + ".").repeat(4);
        assertTrue(bypass.test(Url.parse(host + "test")));
        assertFalse(bypass.test(Url.parse(host + "example")));
    }
}
