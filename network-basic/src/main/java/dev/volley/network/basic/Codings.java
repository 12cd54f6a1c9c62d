package dev.volley.network.basic;

import dev.volley.spi.ContentDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipException;

/** The content codings that one network offers and undoes. Immutable. */
final class Codings {
    private static final int MOST_LAYERS = 4;
    private static final Pattern TOKEN = Pattern.compile("[a-z0-9][a-z0-9._+-]*");

    private final Map<String, ContentDecoder> decoders = new LinkedHashMap<>();

    /** If two decoders handle one coding, the first is used. A given decoder is preferred to a built-in one. */
    Codings(List<ContentDecoder> plugins) {
        for (ContentDecoder builtIn : BuiltInDecoder.values()) {
            decoders.put(builtIn.coding(), builtIn);
        }
        Map<String, ContentDecoder> best = new TreeMap<>();
        for (ContentDecoder plugin : plugins) {
            String coding = plugin.coding();
            if (!TOKEN.matcher(coding).matches() || coding.equals("identity")) {
                throw new IllegalArgumentException(
                        plugin.getClass().getName() + " must name its coding with one lower-case token");
            }
            best.putIfAbsent(coding, plugin);
        }
        decoders.putAll(best);
    }

    /** Returns the value of Accept-Encoding. */
    String offer() {
        return String.join(", ", decoders.keySet());
    }

    /**
     * Returns the decoders for a value of Content-Encoding, the outermost first. If any coding is unknown there are
     * none, so that body and header stay as they came.
     */
    List<ContentDecoder> decodersFor(String contentEncoding) throws ZipException {
        List<ContentDecoder> layers = new ArrayList<>(1);
        String[] names = contentEncoding.split(",", -1);
        for (int i = names.length - 1; i >= 0; i--) {
            String name = names[i].strip().toLowerCase(Locale.ROOT);
            ContentDecoder decoder = decoders.get(name.equals("x-gzip") ? "gzip" : name);
            if (decoder != null) {
                layers.add(decoder);
            } else if (!name.isEmpty() && !name.equals("identity")) {
                return List.of();
            }
        }
        if (layers.size() > MOST_LAYERS) {
            throw new ZipException("it has more than " + MOST_LAYERS + " content codings");
        }
        return layers;
    }
}
