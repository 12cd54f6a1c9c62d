package dev.volley.engine.discovery;

import static java.util.Objects.requireNonNull;

import dev.volley.ConfigurationException;
import dev.volley.internal.Syntax;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** The jars in {@code volley.plugins.dir}. One that cannot be used is reported, and the others are loaded. */
final class PluginFolder {
    private final List<Path> jars;
    private final BiConsumer<Path, String> skip;

    PluginFolder(Path folder, BiConsumer<Path, String> skip) {
        this.skip = skip;
        try (Stream<Path> files = Files.list(folder)) {
            jars = files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new ConfigurationException(Syntax.printable("Cannot list the plugins in " + folder + ": " + e), e);
        }
    }

    /** For an engine on the class path, whose API is in no module that a plugin could require. */
    ClassLoader asClassLoader(ClassLoader parent) {
        List<URL> urls = new ArrayList<>();
        for (Path jar : jars) {
            try {
                new JarFile(jar.toFile()).close();
                urls.add(jar.toUri().toURL());
            } catch (IOException e) {
                skip.accept(jar, reason(e));
            }
        }
        return new URLClassLoader("volley-plugins", urls.toArray(URL[]::new), parent);
    }

    /** Adds one jar at a time for as long as any fits, since a jar may need one that comes later. */
    ModuleLayer asLayer(ModuleLayer parent, ClassLoader parentLoader) {
        Map<Path, ModuleReference> pending = modules(parent);
        Map<String, ModuleReference> accepted = new HashMap<>();
        Map<Path, String> faults = new HashMap<>();
        ModuleLayer layer = parent;
        for (int before = -1; before != pending.size(); ) {
            before = pending.size();
            for (Map.Entry<Path, ModuleReference> jar : List.copyOf(pending.entrySet())) {
                String name = jar.getValue().descriptor().name();
                Map<String, ModuleReference> trial = new HashMap<>(accepted);
                try {
                    if (trial.put(name, jar.getValue()) != null) {
                        throw new IllegalStateException("another jar in the folder is the module " + name + " too");
                    }
                    Configuration resolved =
                            parent.configuration().resolve(finderOf(trial), ModuleFinder.of(), trial.keySet());
                    layer = parent.defineModulesWithOneLoader(resolved, parentLoader);
                    accepted = trial;
                    pending.remove(jar.getKey());
                } catch (RuntimeException e) {
                    faults.put(jar.getKey(), reason(e));
                }
            }
        }
        pending.keySet().forEach(jar -> skip.accept(jar, requireNonNull(faults.get(jar))));
        return layer;
    }

    private Map<Path, ModuleReference> modules(ModuleLayer parent) {
        Map<Path, ModuleReference> modules = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                // A plugin may come with a copy of the API or of a library, and must use the application's.
                ModuleFinder.of(jar).findAll().stream()
                        .filter(module ->
                                parent.findModule(module.descriptor().name()).isEmpty())
                        .forEach(module -> modules.put(jar, module));
            } catch (RuntimeException e) {
                skip.accept(jar, reason(e));
            }
        }
        return modules;
    }

    private static ModuleFinder finderOf(Map<String, ModuleReference> modules) {
        return new ModuleFinder() {
            @Override
            public Optional<ModuleReference> find(String name) {
                return Optional.ofNullable(modules.get(name));
            }

            @Override
            public Set<ModuleReference> findAll() {
                return Set.copyOf(modules.values());
            }
        };
    }

    private static String reason(Exception e) {
        return Syntax.printable(e.getMessage()
                + (e.getCause() == null ? "" : ": " + e.getCause().getMessage()));
    }
}
