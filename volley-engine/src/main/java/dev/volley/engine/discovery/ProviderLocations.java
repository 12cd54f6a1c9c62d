package dev.volley.engine.discovery;

import dev.volley.ProviderReport;
import dev.volley.engine.support.Log;
import dev.volley.internal.Syntax;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/**
 * The class loaders and module layers that are searched for providers: the engine's own, and those that the application
 * adds. The thread's context class loader plays no part, so the choice is the same on every thread.
 */
public final class ProviderLocations {
    private final List<ClassLoader> loaders = new ArrayList<>();
    private final List<ModuleLayer> layers = new ArrayList<>();
    private final List<ProviderReport> skippedJars = new ArrayList<>();

    public ProviderLocations(List<ClassLoader> givenLoaders, List<ModuleLayer> givenLayers) {
        loaders.addAll(givenLoaders);
        loaders.add(ownLoader());
        layers.addAll(givenLayers);
        ModuleLayer own = ProviderLocations.class.getModule().getLayer();
        if (own != null && !own.equals(ModuleLayer.boot())) {
            layers.add(own);
        }
    }

    public List<ClassLoader> loaders() {
        return List.copyOf(loaders);
    }

    /** Returns the jars of the plugin folder that could not be used. */
    public List<ProviderReport> skippedJars() {
        return skippedJars;
    }

    public void addFolder(Path folder) {
        PluginFolder plugins = PluginFolder.load(folder, ownLoader());
        plugins.offer(layers::add, loaders::add);
        plugins.skipped().forEach((jar, why) -> {
            Log.warnAlways("Skipped the plugin " + jar + ": " + why);
            String name = Syntax.printable(String.valueOf(jar.getFileName()));
            skippedJars.add(new ProviderReport("plugin", name, false, Syntax.printable(why)));
        });
    }

    /** An agent puts its libraries on the boot class path, whose loader is null. */
    private static ClassLoader ownLoader() {
        ClassLoader own = ProviderLocations.class.getClassLoader();
        return own == null ? ClassLoader.getSystemClassLoader() : own;
    }

    <P> List<ServiceLoader<P>> serviceLoaders(Class<P> service) {
        return Stream.concat(
                        loaders.stream().map(loader -> ServiceLoader.load(service, loader)),
                        layers.stream().map(layer -> ServiceLoader.load(layer, service)))
                .toList();
    }
}
