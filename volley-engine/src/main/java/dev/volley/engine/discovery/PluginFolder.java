package dev.volley.engine.discovery;

import dev.volley.ConfigurationException;
import dev.volley.internal.Syntax;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The jars in {@code volley.plugins.dir}. One that cannot be used is reported, and the others are loaded.
 *
 * <p>A result may load more of its plugin's classes after its queue has closed, so no queue closes the jars. They
 * are loaded once instead, as the class path's are, and again only if the folder has changed.
 */
final class PluginFolder {
    private record Jar(Path file, long size, long modified, boolean readable) {}

    private static final Map<Path, PluginFolder> LOADED = new HashMap<>();

    private final List<Jar> jars;
    private final Map<Path, String> skipped = new TreeMap<>();
    private @Nullable ModuleLayer layer;
    private @Nullable ClassLoader loader;

    private PluginFolder(List<Jar> jars, ClassLoader parent) {
        this.jars = jars;
        List<Path> readable = new ArrayList<>();
        List<URL> urls = new ArrayList<>();
        for (Jar jar : jars) {
            try {
                new JarFile(jar.file().toFile()).close();
                urls.add(jar.file().toUri().toURL());
                readable.add(jar.file());
            } catch (IOException e) {
                skipped.put(jar.file(), "it is not a readable jar: " + e);
            }
        }
        ModuleLayer own = PluginFolder.class.getModule().getLayer();
        if (own != null) {
            layer = new PluginLayer(own, parent, skipped::put).define(readable);
        } else {
            // On the class path, the API is in no module that a plugin could require.
            loader = new URLClassLoader("volley-plugins", urls.toArray(URL[]::new), parent);
        }
    }

    static synchronized PluginFolder load(Path folder, ClassLoader parent) {
        Path absolute = folder.toAbsolutePath();
        List<Jar> jars = list(absolute);
        PluginFolder plugins = LOADED.get(absolute);
        if (plugins == null || !plugins.jars.equals(jars)) {
            plugins = new PluginFolder(jars, parent);
            LOADED.put(absolute, plugins);
        }
        return plugins;
    }

    /** Returns the jars that could not be used, each with the reason. */
    Map<Path, String> skipped() {
        return skipped;
    }

    /** Passes on the layer if the engine is a module, and else the loader. */
    void offer(Consumer<ModuleLayer> layers, Consumer<ClassLoader> loaders) {
        if (layer != null) {
            layers.accept(layer);
        } else if (loader != null) {
            loaders.accept(loader);
        }
    }

    private static List<Jar> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .map(file ->
                            new Jar(file, file.toFile().length(), file.toFile().lastModified(), Files.isReadable(file)))
                    .toList();
        } catch (IOException | UncheckedIOException e) {
            throw new ConfigurationException(
                    Syntax.printable("Cannot list volley.plugins.dir, " + folder + ": " + e), e);
        }
    }
}
