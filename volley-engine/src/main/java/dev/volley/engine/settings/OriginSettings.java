package dev.volley.engine.settings;

import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.internal.Syntax;
import dev.volley.internal.ValueSyntax;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects the values under {@code volley.origin.NAME}, weakest source first, and makes a {@link NamedOrigin} of each. */
final class OriginSettings {
    private static final String PREFIX = "volley.origin.";
    private static final String VARIABLE_PREFIX = "VOLLEY_ORIGIN_";
    private static final String HEADER = "header.";
    private static final String URL = "url";
    private static final Pattern CLIENT_IDENTITY = Pattern.compile("volley\\.tls\\.(key|certificate).*");
    private static final Pattern TRUST = Pattern.compile("volley\\.tls\\.trust.*");

    private static final Pattern LOOSE_PREFIX = Pattern.compile("(?i)volley[._]origin[._]");
    private static final Pattern LOOSE_HEADER = Pattern.compile("(?i)header[._]");

    /** {@code source} says where the value stands, for messages, and {@code layer} names that source alone. */
    private record Value(String text, String source, String layer) {}

    /**
     * The settings that an origin can override, by the part of the key after the origin's name. The longest come first,
     * because one may end with another.
     */
    private final Map<String, Setting<?>> overridable =
            new TreeMap<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** Spring leaves the hyphens of a name out of a variable, so they do not tell two names apart. */
    private final Map<String, Map<String, Value>> byName = new TreeMap<>(Comparator.comparing(Spelling::plain));

    OriginSettings() {
        Stream.concat(Keys.BY_ORIGIN.stream(), ConnectionKeys.ALL.stream())
                .forEach(setting -> overridable.put(setting.key().substring("volley.".length()), setting));
    }

    static boolean covers(String key, boolean environment) {
        return key.startsWith(environment ? VARIABLE_PREFIX : PREFIX);
    }

    /** Returns the proper spelling of an origin's key in any case and with any separators, and any other key as it is. */
    String respell(String key) {
        Matcher prefix = LOOSE_PREFIX.matcher(key);
        if (!prefix.lookingAt()) {
            return key;
        }
        String rest = key.substring(prefix.end());
        char separator = key.charAt(prefix.end() - 1);
        for (int end = rest.indexOf(separator); end >= 0; end = rest.indexOf(separator, end + 1)) {
            String start = PREFIX + rest.substring(0, end) + ".";
            String suffix = rest.substring(end + 1);
            if (LOOSE_HEADER.matcher(suffix).lookingAt()) {
                String header = suffix.substring(HEADER.length());
                return start + HEADER + (separator == '_' ? header.replace('_', '-') : header);
            }
            Optional<String> known = Stream.concat(overridable.keySet().stream(), Stream.of(URL))
                    .filter(each -> Spelling.plain(each).equals(Spelling.plain(suffix)))
                    .findAny();
            if (known.isPresent()) {
                return start + known.get();
            }
        }
        return PREFIX + rest;
    }

    void addKey(String key, String text, String source) {
        String rest = key.substring(PREFIX.length());
        int dot = rest.indexOf('.');
        add(
                rest.substring(0, Math.max(0, dot)),
                rest.substring(dot + 1),
                new Value(text, source + ", as " + shown(key), source));
    }

    /**
     * Adds an environment variable. Its underscores do not show where the origin's name ends, so that is found by
     * matching the known suffixes.
     */
    void addVariable(String variable, String text, String source) {
        String rest = variable.substring(VARIABLE_PREFIX.length())
                .toLowerCase(Locale.ROOT)
                .replace('_', '-');
        Value value = new Value(text, source + " variable " + shown(variable), source);
        int header = rest.indexOf("-header-");
        if (header >= 0) {
            add(rest.substring(0, header), HEADER + rest.substring(header + "-header-".length()), value);
            return;
        }
        String suffix = Stream.concat(overridable.keySet().stream(), Stream.of(URL))
                .filter(each -> rest.endsWith("-" + each.replace('.', '-')))
                .findFirst()
                .orElse("");
        add(rest.substring(0, Math.max(0, rest.length() - suffix.length() - 1)), suffix, value);
    }

    private void add(String name, String suffix, Value value) {
        if (name.isEmpty() || !(suffix.equals(URL) || suffix.startsWith(HEADER) || overridable.containsKey(suffix))) {
            throw refusal("A setting from " + value.source()
                    + " is not one that can differ by origin. After volley.origin.NAME. come url, header.NAME, "
                    + String.join(", ", new TreeSet<>(overridable.keySet())));
        } else if (!value.text().isBlank()) {
            Map<String, Value> values = byName.computeIfAbsent(
                    name.toLowerCase(Locale.ROOT).replace('_', '-'), first -> new LinkedHashMap<>());
            // Removing it first puts it last, after any other spelling of a header's name from a weaker source.
            Value replaced = values.remove(suffix);
            values.put(suffix, value);
            if (suffix.equals(URL)
                    && replaced != null
                    && replaced.layer().equals(value.layer())
                    && !replaced.text().equals(value.text())) {
                throw refusal("The origins from " + replaced.source() + " and from " + value.source()
                        + " have the same name, as case, hyphens and underscores do not count. Rename one");
            }
        }
    }

    List<NamedOrigin> over(Settings general) {
        Map<String, NamedOrigin> byOrigin = new LinkedHashMap<>();
        byName.forEach((name, values) -> {
            NamedOrigin named = read(name, values, general);
            NamedOrigin other = byOrigin.put(named.origin(), named);
            if (other != null) {
                throw refusal(PREFIX + other.name() + " and " + PREFIX + name + " both name " + named.origin()
                        + ". Merge them");
            }
        });
        return List.copyOf(byOrigin.values());
    }

    private NamedOrigin read(String name, Map<String, Value> values, Settings general) {
        List<Setting<?>> overridden = values.keySet().stream()
                .flatMap(suffix -> Stream.<Setting<?>>ofNullable(overridable.get(suffix)))
                .toList();
        Settings settings = withoutReplacedFiles(general, overridden);
        if (overridden.contains(ConnectionKeys.PROXY)) {
            // The general bypass list could send all of the origin's requests round the proxy that was set for it.
            settings = settings.without(ConnectionKeys.PROXY_BYPASS);
        }
        Headers headers = Headers.of();
        for (Map.Entry<String, Value> entry : values.entrySet()) {
            Setting<?> setting = overridable.get(entry.getKey());
            Value value = entry.getValue();
            if (setting != null) {
                settings =
                        TypedValues.check(setting, settings.with(Map.of(setting.key(), value.text()), value.source()));
            } else if (entry.getKey().startsWith(HEADER)) {
                headers = withHeader(headers, entry.getKey().substring(HEADER.length()), value);
            }
        }
        return new NamedOrigin(
                name,
                originOf(name, values.get(URL)),
                settings,
                headers,
                overridden.stream().anyMatch(ConnectionKeys.ALL::contains),
                replacesFiles(CLIENT_IDENTITY, overridden),
                replacesFiles(TRUST, overridden));
    }

    private static boolean replacesFiles(Pattern group, List<Setting<?>> overridden) {
        return overridden.stream()
                .map(Setting::key)
                .anyMatch(key -> group.matcher(key).matches() && !key.endsWith("password"));
    }

    /** An origin's own certificate or trust store must not be read with the general one's key or password. */
    private static Settings withoutReplacedFiles(Settings general, List<Setting<?>> overridden) {
        Settings settings = general;
        for (Pattern group : List.of(CLIENT_IDENTITY, TRUST)) {
            if (replacesFiles(group, overridden)) {
                for (Setting<?> setting : ConnectionKeys.ALL) {
                    settings = group.matcher(setting.key()).matches() ? settings.without(setting) : settings;
                }
            }
        }
        return settings;
    }

    private static Headers withHeader(Headers headers, String name, Value value) {
        try {
            Syntax.checkRequestHeader(name, value.text().strip());
            return headers.with(name, value.text().strip());
        } catch (IllegalArgumentException e) {
            throw refusal("Bad header from " + value.source() + ". " + e.getMessage());
        }
    }

    private static String originOf(String name, @Nullable Value value) {
        if (value == null) {
            throw refusal(PREFIX + name + " has settings but no URL. Set " + PREFIX + name
                    + ".url, such as https://api.example.com");
        }
        Url url;
        try {
            url = Url.parse(ValueSyntax.bare(value.text().strip()));
        } catch (IllegalArgumentException e) {
            throw refusal("Bad value from " + value.source() + ". " + e.getMessage());
        }
        if (!url.target().equals("/") || url.userInfo().isPresent()) {
            throw refusal(
                    "Bad value from " + value.source() + ": a policy covers a whole origin, so write " + url.origin());
        }
        return url.origin();
    }

    /** A mistyped separator makes the value, which may be a secret, part of the key. */
    private static String shown(String key) {
        return key.replaceFirst("(?s)([=:/\\s\\h]).+", "$1...");
    }

    private static ConfigurationException refusal(String message) {
        return new ConfigurationException(Syntax.printable(message), null);
    }
}
