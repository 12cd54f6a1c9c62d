package dev.volley.spring.boot.internal;

import dev.volley.engine.Volley;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.PropertySource;

/**
 * The {@code volley.*} properties of Spring's environment, each from the strongest source that has it in any spelling.
 * Boot's binder is of no use here, since the keys are known only to the plugins that the queue finds.
 */
final class EnvironmentSettings {
    private static final Pattern OURS = Pattern.compile("(?i)volley[._].+");
    private static final Pattern ELEMENT = Pattern.compile("(.+)\\[(\\d{1,6})]");
    private static final Pattern ELEMENT_AS_VARIABLE = Pattern.compile("([^.]+)_(\\d{1,6})_?");
    private static final Pattern BRACKETED = Pattern.compile("\\.?\\[([^]]*)]");

    private final List<Map.Entry<String, Map<String, String>>> sources = new ArrayList<>();
    private final Map<String, String> byPlainName = new HashMap<>();

    EnvironmentSettings(ConfigurableEnvironment environment) {
        // The starter's own key is none of the queue's.
        byPlainName.put(plain(VolleyAutoConfiguration.ENABLED), "");
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                Map<String, String> values = new LinkedHashMap<>();
                read(listed).forEach((key, text) -> {
                    String value = environment.resolvePlaceholders(text);
                    if (byPlainName.putIfAbsent(plain(key), value) == null) {
                        values.put(key, value);
                    }
                });
                sources.add(0, Map.entry("Spring's property source " + source.getName(), values));
            }
        }
    }

    boolean has(String key) {
        return !byPlainName.getOrDefault(plain(key), "").isBlank();
    }

    void applyTo(Volley.Builder builder) {
        sources.forEach(source -> builder.addSource(source.getKey(), source.getValue()));
    }

    /** The elements of a list become one value with commas. */
    private static Map<String, String> read(EnumerablePropertySource<?> source) {
        Map<String, Map<Integer, String>> elements = new LinkedHashMap<>();
        for (String name : source.getPropertyNames()) {
            Object value = OURS.matcher(name).matches() ? source.getProperty(name) : null;
            if (value != null) {
                Matcher element = (name.endsWith("]") ? ELEMENT : ELEMENT_AS_VARIABLE).matcher(name);
                boolean listed = element.matches();
                String key = BRACKETED.matcher(listed ? element.group(1) : name).replaceAll(".$1");
                elements.computeIfAbsent(key, first -> new TreeMap<>())
                        .put(listed ? Integer.parseInt(element.group(2)) : -1, value.toString());
            }
        }
        Map<String, String> values = new LinkedHashMap<>();
        elements.forEach((key, list) -> values.put(key, String.join(",", list.values())));
        return values;
    }

    private static String plain(String key) {
        return key.toLowerCase(Locale.ROOT).replaceAll("[._-]", "");
    }
}
