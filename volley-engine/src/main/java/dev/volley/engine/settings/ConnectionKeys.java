package dev.volley.engine.settings;

import dev.volley.spi.Setting;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that say how a stack connects. {@link Connections} is a function of these and of the slot limits. */
public final class ConnectionKeys {
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    static final Setting<Duration> CONNECT_TIMEOUT = Setting.duration("volley.connect-timeout", MILLISECOND);
    static final Setting<Duration> MAX_LIFE =
            Setting.duration("volley.connection.max-life", MILLISECOND).withDefault("2m");
    static final Setting<Boolean> HTTP2 = Setting.flag("volley.http2").withDefault("true");
    static final Setting<DenyList> DENY = Setting.of("volley.network.deny", DenyList::parse);
    static final Setting<Proxies> PROXY = Setting.of("volley.proxy", text -> Proxies.parse(text, System.getenv()))
            .asSecret();
    static final Setting<BypassList> PROXY_BYPASS = Setting.of("volley.proxy.bypass", BypassList::parse);
    static final Setting<Path> TRUST_STORE = Setting.path("volley.tls.trust-store");
    static final Setting<String> TRUST_STORE_PASSWORD = password("volley.tls.trust-store-password");
    static final Setting<Path> KEY_STORE = Setting.path("volley.tls.key-store");
    static final Setting<String> KEY_STORE_PASSWORD = password("volley.tls.key-store-password");
    static final Setting<Path> CERTIFICATE = Setting.path("volley.tls.certificate");

    /** Secret, because people also put the key itself where its path belongs. */
    static final Setting<Path> KEY = Setting.path("volley.tls.key").asSecret();

    static final Setting<String> KEY_PASSWORD = password("volley.tls.key-password");
    static final Setting<List<String>> PROTOCOLS = Setting.of("volley.tls.protocols", ConnectionKeys::names);
    static final Setting<List<String>> CIPHER_SUITES = Setting.of("volley.tls.cipher-suites", ConnectionKeys::names);

    public static final List<Setting<?>> ALL = List.of(
            CONNECT_TIMEOUT,
            MAX_LIFE,
            HTTP2,
            DENY,
            PROXY,
            PROXY_BYPASS,
            TRUST_STORE,
            TRUST_STORE_PASSWORD,
            KEY_STORE,
            KEY_STORE_PASSWORD,
            CERTIFICATE,
            KEY,
            KEY_PASSWORD,
            PROTOCOLS,
            CIPHER_SUITES);

    private ConnectionKeys() {}

    private static Setting<String> password(String key) {
        return Setting.of(key, Function.identity()).asSecret();
    }

    private static List<String> names(String text) {
        List<String> names = Stream.of(text.split("[,:\\s]+"))
                .filter(name -> !name.isEmpty())
                .toList();
        if (names.isEmpty() || !names.stream().allMatch(name -> name.matches("[\\w.-]+"))) {
            throw new IllegalArgumentException("expected names with commas between them");
        }
        return names;
    }
}
