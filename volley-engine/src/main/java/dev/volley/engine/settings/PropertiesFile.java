package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.volley.Body;
import dev.volley.ConfigurationException;
import dev.volley.Headers;
import dev.volley.NetworkResponse;
import dev.volley.internal.Syntax;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.util.Arrays;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads a {@code volley.properties} in whatever encoding an editor saved it. */
final class PropertiesFile {
    private static final int MAX_BYTES = 1 << 20;

    private PropertiesFile() {}

    static Map<String, String> read(Body.Source file, String name) {
        try (InputStream in = file.open()) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IOException("it is larger than 1 MiB");
            }
            Properties properties = new Properties();
            properties.load(new StringReader(decode(bytes)));
            return toMap(properties);
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigurationException(Syntax.printable("Cannot read " + name + ": " + e.getMessage()), e);
        }
    }

    static Map<String, String> toMap(Properties properties) {
        Map<String, String> values = new TreeMap<>();
        for (String key : properties.stringPropertyNames()) {
            values.put(key, properties.getProperty(key, ""));
        }
        return values;
    }

    /** By its byte-order mark, or else as UTF-8, or else as the ISO-8859-1 of older properties files. */
    private static String decode(byte[] bytes) throws IOException {
        String text = new NetworkResponse(200, Headers.of(), bytes).text();
        if (text.indexOf('\0') >= 0) {
            throw new IOException("it is not text in UTF-8, or in UTF-16 with a byte-order mark");
        }
        boolean marked = bytes.length > 0 && (bytes[0] & 0xff) >= 0xEF;
        return marked || Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, ISO_8859_1);
    }
}
