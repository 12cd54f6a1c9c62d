package dev.volley.cache.disk.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.spi.Cache;
import dev.volley.spi.CacheEntry;
import dev.volley.spi.CacheKey;
import dev.volley.spi.CacheProvider;
import dev.volley.spi.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "The sample paths are POSIX ones")
class DiskCacheProviderTest {
    @Test
    void theServiceObeysItsSettings(@TempDir Path directory) {
        CacheProvider provider =
                ServiceLoader.load(CacheProvider.class).findFirst().orElseThrow();
        assertEquals(List.of("disk", 200), List.of(provider.name(), provider.priority()));
        Settings settings = Settings.defaults()
                .with(
                        Map.of("volley.cache.disk.dir", directory.toString(), "volley.cache.disk.max-size", "64KiB"),
                        "test");
        assertTrue(provider.whyUnavailable(settings).isEmpty());
        try (Cache cache = provider.create(settings)) {
            CacheKey key = new CacheKey("a", "");
            cache.put(key, new CacheEntry("", "", 200, Headers.of(), new byte[30_000], 0, 0, 0), System.nanoTime());
            assertEquals(30_000, cache.get(key).body().length);
            cache.put(key, new CacheEntry("", "", 200, Headers.of(), new byte[70_000], 0, 0, 0), System.nanoTime());
            assertNull(cache.get(key));
        }
        assertTrue(Files.isDirectory(directory.resolve("volley-v1")));
    }

    @Test
    void aBadPathIsRefusedWithItsKey() {
        Settings settings = Settings.defaults().with(Map.of("volley.cache.disk.dir", "a\0b"), "test");
        Exception error = assertThrows(ConfigurationException.class, () -> new DiskCacheProvider().create(settings));
        assertTrue(error.getMessage().contains("volley.cache.disk.dir"));
    }

    @Test
    void theUsersFolderFollowsThePlatform() {
        assertEquals(Path.of("/home/u/.cache"), base("Linux", "/home/u", Map.of("XDG_CACHE_HOME", "relative")));
        assertEquals(Path.of("/x"), base("Mac OS X", "/home/u", Map.of("XDG_CACHE_HOME", "/x")));
        assertEquals(Path.of("/home/u/Library/Caches"), base("Mac OS X", "/home/u", Map.of()));
        assertEquals(Path.of("/local"), base("Windows 11", "/home/u", Map.of("LOCALAPPDATA", "/local")));
        assertEquals(Path.of("/h/.cache"), base("Linux", "?", Map.of("HOME", "/h")));
        assertNull(base("Linux", "?", Map.of()));
    }

    @Test
    void anApplicationKeepsItsDirectoryAcrossArgumentsAndVersions() {
        assertEquals(
                name("/opt/my shop-1.2/shop-1.2.jar --token s3cret", "/opt/my shop-1.2/shop-1.2.jar"),
                name("../opt/my shop-2.0.1/shop-2.0.1-SNAPSHOT.jar", "../opt/my shop-2.0.1/shop-2.0.1-SNAPSHOT.jar"));
        assertEquals(name("shop.Main a", "lib/a-1.0.jar:lib/b.jar"), name("shop.Main b", "/work/lib/b.jar"));
        assertTrue(name("shop.Main s3cret", "classes").matches("shop\\.Main-[0-9a-f]{8}"));
    }

    @Test
    void differentApplicationsGetDifferentDirectories() {
        assertNotEquals(name("/a/app.jar", "/a/app.jar"), name("/b/app.jar", "/b/app.jar"));
        assertNotEquals(name("Main", "/a"), name("Main", "/b"));
        assertNotEquals(name("One", "/a"), name("Two", "/a"));
        String launcher = "jdk.compiler/com.sun.tools.javac.launcher.Main ";
        assertNotEquals(name(launcher + "One.java", ""), name(launcher + "Two.java", ""));
    }

    @Test
    void anyLaunchGivesOnePlainName() {
        for (String command : List.of("", "..", "m/../../x", "\u65e5\0", "x".repeat(5000))) {
            assertTrue(name(command, "").matches("\\w[\\w.-]{8,99}"), command);
        }
    }

    private static Path base(String os, String home, Map<String, String> environment) {
        Properties system = new Properties();
        system.putAll(Map.of("os.name", os, "user.home", home));
        return new DefaultDirectory(system, environment).userCacheFolder();
    }

    private static String name(String command, String classPath) {
        Properties system = new Properties();
        system.putAll(Map.of("sun.java.command", command, "java.class.path", classPath, "user.dir", "/work"));
        Path found = new DefaultDirectory(system, Map.of("XDG_CACHE_HOME", "/x")).find();
        return Path.of("/x/volley").relativize(found).toString();
    }
}
