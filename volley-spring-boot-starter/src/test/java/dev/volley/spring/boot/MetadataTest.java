package dev.volley.spring.boot;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The file from which an IDE completes keys is made from the manual's table, which another test ties to the code. */
class MetadataTest {
    private static final Path FILE = Path.of("src/main/resources/META-INF/spring-configuration-metadata.json");
    private static final Pattern ROW =
            Pattern.compile("^\\| `(volley\\.[a-z0-9.-]+)` \\|(?: `([^`]+)` |([^|]*))\\| (.*) \\|$", Pattern.MULTILINE);
    private static final JsonMapper JSON = new JsonMapper();

    @Test
    void theMetadataHasEveryKeyOfTheManual() throws IOException {
        String manual = Files.readString(Path.of("../docs/settings.md"));
        List<Map<String, Object>> properties = new ArrayList<>();
        properties.add(property(
                "volley.enabled", "true", "Whether the starter makes a queue and puts it under Spring's clients."));
        Map<String, Object> origins = property(
                "volley.origin",
                null,
                "Settings for single origins, by a name of your choice: url, header.NAME, and the keys that can differ by origin.");
        origins.put("type", "java.util.Map<java.lang.String,java.lang.Object>");
        properties.add(origins);
        ROW.matcher(manual).results().map(MetadataTest::property).forEach(properties::add);
        List<Map<String, Object>> hints = List.of(
                hint("volley.stack", "httpclient5", "okhttp", "jdk", "hurl"),
                hint("volley.cache", "memory", "disk", "redis", "none"),
                hint("volley.cache.mode", "private", "shared"),
                hint("volley.parser.json", "jackson", "jackson2", "gson"));
        String expected = "{\n" + array("properties", properties) + ",\n" + array("hints", hints) + "\n}\n";
        if (Boolean.getBoolean("api.update")) {
            Files.writeString(FILE, expected);
        }

        assertEquals(
                manual.lines()
                                .filter(line -> line.matches("\\| `volley\\.[a-z0-9.-]+` \\|.*"))
                                .count()
                        + 2,
                properties.size());
        assertTrue(properties.size() > 50);
        assertEquals(
                withoutWording(expected),
                withoutWording(Files.readString(FILE)),
                "Run mvn verify -Dapi.update and commit the file");
    }

    private static JsonNode withoutWording(String metadata) {
        JsonNode tree = JSON.readTree(metadata);
        tree.get("properties").forEach(property -> ((ObjectNode) property).remove("description"));
        return tree;
    }

    private static Map<String, Object> property(MatchResult row) {
        String inWords = row.group(3) == null || row.group(3).isBlank()
                ? ""
                : " Default: " + row.group(3).strip() + ".";
        String description = (row.group(4) + inWords)
                .replaceAll("\\[([^]]+)]\\([^)]+\\)", "$1")
                .replace("`", "");
        return property(row.group(1), row.group(2), description);
    }

    /** A time or a size is text, since its units are not quite Spring's. */
    private static Map<String, Object> property(String name, String preset, String description) {
        Object value = preset;
        if (preset != null && preset.matches("true|false|\\d+")) {
            value = preset.matches("\\d+") ? Integer.valueOf(preset) : Boolean.valueOf(preset);
        }
        Map<String, Object> property = new LinkedHashMap<>();
        property.put("name", name);
        property.put("type", (value == null ? String.class : value.getClass()).getName());
        if (value != null) {
            property.put("defaultValue", value);
        }
        property.put("description", description);
        return property;
    }

    private static Map<String, Object> hint(String name, String... values) {
        Map<String, Object> hint = new LinkedHashMap<>();
        hint.put("name", name);
        hint.put(
                "values", Stream.of(values).map(value -> Map.of("value", value)).toList());
        hint.put("providers", List.of(Map.of("name", "any")));
        return hint;
    }

    private static String array(String name, List<Map<String, Object>> items) {
        return items.stream()
                .map(JSON::writeValueAsString)
                .collect(Collectors.joining(",\n    ", "  \"" + name + "\": [\n    ", "\n  ]"));
    }
}
