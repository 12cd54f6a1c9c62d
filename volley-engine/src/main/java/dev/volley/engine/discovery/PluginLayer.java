package dev.volley.engine.discovery;

import static java.util.Objects.requireNonNull;

import java.lang.module.Configuration;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/** Makes one module layer of as many jars as fit together. */
final class PluginLayer {
    private final ModuleLayer parent;
    private final ClassLoader parentLoader;
    private final BiConsumer<Path, String> skip;

    PluginLayer(ModuleLayer parent, ClassLoader parentLoader, BiConsumer<Path, String> skip) {
        this.parent = parent;
        this.parentLoader = parentLoader;
        this.skip = skip;
    }

    /**
     * Adds one jar at a time, and repeats until no more can be added, because a jar may require one that comes later in
     * the list.
     */
    ModuleLayer define(List<Path> jars) {
        Map<Path, ModuleReference> pending = modules(jars);
        Map<String, ModuleReference> accepted = new HashMap<>();
        Map<Path, RuntimeException> faults = new HashMap<>();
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
                    faults.put(jar.getKey(), e);
                }
            }
        }
        pending.forEach((jar, module) -> skip.accept(jar, reason(requireNonNull(faults.get(jar))) + mend(module)));
        return layer;
    }

    private Map<Path, ModuleReference> modules(List<Path> jars) {
        Map<Path, ModuleReference> modules = new LinkedHashMap<>();
        for (Path jar : jars) {
            try {
                // A plugin may come with a copy of the API or of a library, and must use the application's.
                ModuleFinder.of(jar).findAll().stream()
                        .filter(module -> isAbsent(module.descriptor().name()))
                        .forEach(module -> modules.put(jar, module));
            } catch (RuntimeException e) {
                skip.accept(jar, reason(e));
            }
        }
        return modules;
    }

    /**
     * Returns the advice for a jar that requires a missing module. Only the launcher can add a module of the JDK, and
     * by default it adds just those that the application requires.
     */
    private String mend(ModuleReference module) {
        List<String> ofJdk = module.descriptor().requires().stream()
                .filter(required -> !required.modifiers().contains(Requires.Modifier.STATIC))
                .map(Requires::name)
                .filter(name -> isAbsent(name) && (name.startsWith("java.") || name.startsWith("jdk.")))
                .sorted()
                .toList();
        return ofJdk.isEmpty() ? "" : ". Give java or jlink --add-modules " + String.join(",", ofJdk);
    }

    private boolean isAbsent(String module) {
        return parent.findModule(module).isEmpty();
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
        return e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause().getMessage());
    }
}
