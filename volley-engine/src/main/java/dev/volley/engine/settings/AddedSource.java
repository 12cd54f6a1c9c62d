package dev.volley.engine.settings;

import dev.volley.spi.Setting;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings from a framework's own configuration, whose keys may be spelt in any case and with any separators. */
public record AddedSource(String name, Map<String, String> values) {
    /** Returns the values under the keys' proper spellings. A key that is not recognised stays as it is. */
    Map<String, String> respelt(List<Setting<?>> declared) {
        Map<String, String> known = new HashMap<>();
        declared.forEach(setting -> known.put(Spelling.plain(setting.key()), setting.key()));
        OriginSettings origins = new OriginSettings();
        Map<String, String> respelt = new LinkedHashMap<>();
        values.forEach((key, text) -> respelt.put(known.getOrDefault(Spelling.plain(key), origins.respell(key)), text));
        return respelt;
    }
}
