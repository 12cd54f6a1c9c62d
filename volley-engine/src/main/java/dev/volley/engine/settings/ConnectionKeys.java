package dev.volley.engine.settings;

import dev.volley.spi.HttpProxy;
import dev.volley.spi.Setting;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that say how a stack connects. {@link Connections} is a function of these and of the slot limits. */
public final class ConnectionKeys {
    static final Setting<Optional<HttpProxy>> PROXY =
            Setting.of("volley.proxy", Proxies::parse).asSecret();
    static final Setting<List<String>> PROXY_BYPASS = Setting.of("volley.proxy.bypass", ConnectionKeys::words);
    static final Setting<Path> TRUST_STORE = Setting.of("volley.tls.trust-store", ConnectionKeys::file);
    static final Setting<String> TRUST_STORE_PASSWORD = password("volley.tls.trust-store-password");
    static final Setting<Path> KEY_STORE = Setting.of("volley.tls.key-store", ConnectionKeys::file);
    static final Setting<String> KEY_STORE_PASSWORD = password("volley.tls.key-store-password");

    public static final List<Setting<?>> ALL =
            List.of(PROXY, PROXY_BYPASS, TRUST_STORE, TRUST_STORE_PASSWORD, KEY_STORE, KEY_STORE_PASSWORD);

    private ConnectionKeys() {}

    private static Setting<String> password(String key) {
        return Setting.of(key, Function.identity()).asSecret();
    }

    private static List<String> words(String text) {
        return Stream.of(text.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static Path file(String text) {
        if (!Files.isRegularFile(Path.of(text)) || !Files.isReadable(Path.of(text))) {
            throw new IllegalArgumentException("expected a readable file");
        }
        return Path.of(text);
    }
}
