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
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads a {@code volley.properties} in whatever encoding an editor saved it. */
final class PropertiesFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern COMMENT = Pattern.compile("\\s*[#!]");

    /** Mistakes that {@link Properties} would accept without an error, and read as something other than was meant. */
    private enum Slip {
        /** A backslash that does not begin a valid escape, or that follows a drive letter. */
        BACKSLASH(
                "\\\\(?![tnrf:=#!\"'\\s]|u\\p{XDigit}{4}|$)|[=:\\s][A-Za-z]:\\\\",
                "has a single backslash. Write \\\\ for it, or / in a path"),
        QUOTES(
                "^\\s*+[^=:\\s]++[=:\\s]++([\"']).*\\1\\s*+$",
                "has quotes, which would be part of the value. Remove them, or put a backslash before the first"),
        /** What bytes of another code page turn into. */
        ENCODING("[\\x80-\\x9f\\ufffd]", "is in an unknown encoding. Save the file as UTF-8");

        private final Pattern pattern;
        private final String mend;

        Slip(String pattern, String mend) {
            this.pattern = Pattern.compile(pattern);
            this.mend = mend;
        }
    }

    private PropertiesFile() {}

    static Map<String, String> read(Body.Source file, String name) {
        try (InputStream in = file.open()) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw new IOException("it is larger than 1 MiB");
            }
            String text = decode(bytes);
            refuseSlips(text);
            Properties properties = new Properties();
            properties.load(new StringReader(text));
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

    /** The message gives the line and not its text, which may hold a password. */
    private static void refuseSlips(String text) throws IOException {
        List<String> lines = text.replace("\\\\", "/").lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            for (Slip slip : Slip.values()) {
                if (!COMMENT.matcher(line).lookingAt()
                        && slip.pattern.matcher(line).find()) {
                    throw new IOException("line " + (i + 1) + " " + slip.mend);
                }
            }
        }
    }

    /**
     * By its byte-order mark, or else as UTF-8, or else as the ISO-8859-1 of older properties files. Each line decides
     * for itself, so that a comment from another editor does not change the values.
     */
    private static String decode(byte[] bytes) throws IOException {
        boolean marked = bytes.length > 0 && (bytes[0] & 0xff) >= 0xEF;
        String text = marked
                ? new NetworkResponse(200, Headers.of(), bytes).text()
                : new String(bytes, ISO_8859_1)
                        .lines()
                        .map(PropertiesFile::asUtf8IfItIs)
                        .collect(Collectors.joining("\n"));
        if (text.indexOf('\0') >= 0) {
            throw new IOException("it is not text in UTF-8, or in UTF-16 with a byte-order mark");
        }
        return text;
    }

    private static String asUtf8IfItIs(String latin) {
        byte[] bytes = latin.getBytes(ISO_8859_1);
        String text = new String(bytes, UTF_8);
        // A line that is only partly valid UTF-8 is damaged. It keeps its replacement characters, so that it is refused
        // later.
        boolean partly = text.chars().anyMatch(c -> c > 0x7f && c != 0xfffd);
        return partly || Arrays.equals(text.getBytes(UTF_8), bytes) ? text : latin;
    }
}
