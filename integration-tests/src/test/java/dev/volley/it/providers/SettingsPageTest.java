package dev.volley.it.providers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.volley.engine.discovery.Role;
import dev.volley.engine.settings.Keys;
import dev.volley.spi.Provider;
import dev.volley.spi.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SettingsPageTest {
    /** A default is a cell with nothing but code in it. Words describe what happens without one. */
    private static final Pattern ROW =
            Pattern.compile("^\\| `(volley\\.[a-z0-9.-]+)` \\|(?: `([^`]+)` \\|)?", Pattern.MULTILINE);

    @Test
    void theTableHasEachDeclaredKeyOnceWithItsDefault() throws IOException {
        Stream<Setting<?>> ofPlugins = Stream.of(
                        Role.STACK, Role.CACHE, Role.NETWORK, Role.DELIVERY, Role.PARSER, Role.REWRITER, Role.OBSERVER)
                .<Provider>flatMap(
                        role -> ServiceLoader.load(role.service()).stream().map(ServiceLoader.Provider::get))
                .filter(provider -> provider.getClass().getName().startsWith("dev.volley."))
                .flatMap(provider -> provider.settings().stream());
        List<String> declared = Stream.concat(Keys.ALL.stream(), ofPlugins)
                .map(setting -> setting.key() + "=" + setting.defaultText().orElse(null))
                .distinct()
                .sorted()
                .toList();

        List<String> documented = ROW.matcher(Files.readString(Path.of("../docs/settings.md")))
                .results()
                .map(row -> row.group(1) + "=" + row.group(2))
                .sorted()
                .toList();

        assertEquals(String.join("\n", declared), String.join("\n", documented));
    }
}
