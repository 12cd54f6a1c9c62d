package dev.volley.engine.settings;

import dev.volley.Body;
import dev.volley.internal.Syntax;
import dev.volley.internal.ValueSyntax;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * The places that settings come from, weakest first: files, the environment, system properties, the builder. Sources
 * that a framework adds replace the environment and the system properties.
 */
public final class Sources {
    static final String ENVIRONMENT = "the environment";
    private static final String BUILDER = "the builder";
    private static final String FILE = "volley.properties";

    /**
     * One source of settings.
     *
     * @param ours whether it holds only Volley's keys, so that a key without the prefix is a mistake too
     * @param fromCode whether the values come from code. Their placeholders are then not filled in, since code can read
     *     a variable itself.
     */
    private record Layer(
            String name, Map<String, String> values, boolean environment, boolean ours, boolean fromCode) {}

    private final List<Layer> found = new ArrayList<>();
    private final List<AddedSource> added;
    private final Layer builder;

    /** Reads the file from the first loader that has one, and from the working directory, which is stronger. */
    public Sources(List<ClassLoader> loaders, List<AddedSource> added, Map<String, String> builder) {
        this.added = added;
        this.builder = new Layer(BUILDER, builder, false, true, true);
        loaders.stream()
                .map(loader -> loader.getResource(FILE))
                .filter(Objects::nonNull)
                .findFirst()
                .ifPresent(url -> addFile(url.toString(), () -> {
                    URLConnection connection = url.openConnection();
                    // A cached connection would keep the jar open.
                    connection.setUseCaches(false);
                    return connection.getInputStream();
                }));
        Path local = Path.of(FILE).toAbsolutePath();
        if (Files.isRegularFile(local)) {
            addFile(local.toString(), () -> Files.newInputStream(local));
        }
        if (added.isEmpty()) {
            found.add(new Layer(ENVIRONMENT, System.getenv(), true, false, false));
            found.add(
                    new Layer("a system property", PropertiesFile.toMap(System.getProperties()), false, false, false));
        }
    }

    private void addFile(String name, Body.Source file) {
        found.add(new Layer(name, PropertiesFile.read(file, name), false, true, false));
    }

    private List<Layer> layers(List<Setting<?>> declared) {
        List<Layer> layers = new ArrayList<>(found);
        added.forEach(source -> layers.add(new Layer(source.name(), source.respelt(declared), false, false, true)));
        layers.add(builder);
        return layers;
    }

    /**
     * Returns the checked values. The environment is searched only for the declared keys: a variable's name does not
     * show which underscores stand for dots.
     */
    public Settings read(List<Setting<?>> declared) {
        Settings settings = Settings.defaults();
        for (Layer layer : layers(declared)) {
            if (!layer.environment()) {
                Map<String, String> ours = new HashMap<>(layer.values());
                ours.keySet().removeIf(key -> !key.startsWith("volley."));
                if (!layer.fromCode()) {
                    ours.replaceAll((key, text) -> ValueSyntax.fillPlaceholders(text));
                }
                settings = settings.with(ours, layer.name());
                continue;
            }
            for (Setting<?> setting : declared) {
                String variable = variable(setting.key());
                String value = layer.values().get(variable);
                if (value != null) {
                    settings = settings.with(
                            Map.of(setting.key(), ValueSyntax.fillPlaceholders(value)),
                            ENVIRONMENT + " variable " + variable);
                }
            }
        }
        for (Setting<?> setting : declared) {
            settings = TypedValues.check(setting, settings);
        }
        return settings;
    }

    /** Returns the origins that have settings of their own, which override the general ones. */
    public List<NamedOrigin> origins(Settings general) {
        OriginSettings origins = new OriginSettings();
        for (Layer layer : layers(List.of())) {
            new TreeMap<>(layer.values()).forEach((key, text) -> {
                if (OriginSettings.covers(key, layer.environment())) {
                    String filled = layer.fromCode() ? text : ValueSyntax.fillPlaceholders(text);
                    if (layer.environment()) {
                        origins.addVariable(key, filled, layer.name());
                    } else {
                        origins.addKey(key, filled, layer.name());
                    }
                }
            });
        }
        return origins.over(general);
    }

    /** Returns a warning for each key that is meant for Volley but that nobody declares. */
    public Set<String> unknownKeys(List<Setting<?>> declared) {
        Set<String> warnings = new LinkedHashSet<>();
        for (Layer layer : layers(declared)) {
            List<String> known = declared.stream()
                    .map(setting -> layer.environment() ? variable(setting.key()) : setting.key())
                    .toList();
            String prefix = layer.environment() ? "VOLLEY_" : "volley.";
            for (String key : layer.values().keySet()) {
                if ((layer.ours() || key.regionMatches(true, 0, prefix, 0, prefix.length()))
                        && !known.contains(key)
                        && !OriginSettings.covers(key, layer.environment())) {
                    // A mistyped separator makes the value, which may be a secret, part of the key.
                    String shown = key.replaceFirst("(?s)([=:/\\s\\h]).+", "$1...");
                    warnings.add("Unknown setting " + Syntax.quote(shown) + ", from " + layer.name()
                            + "; the nearest known one is " + Spelling.nearest(shown, known)
                            + ". A plugin's keys are known only where the plugin is");
                }
            }
        }
        return warnings;
    }

    private static String variable(String key) {
        return key.toUpperCase(Locale.ROOT).replace('.', '_').replace('-', '_');
    }
}
