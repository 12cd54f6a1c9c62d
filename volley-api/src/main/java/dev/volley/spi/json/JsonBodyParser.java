package dev.volley.spi.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.ParseError;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The base class of a JSON parser. A subclass supplies only the calls to its JSON library. This class decides which
 * media types are JSON, detects a body's charset, and writes the error messages.
 *
 * <p>A body that cannot be read gives a {@link ParseError} with the media type and the position. The error must not
 * show any text of the body, so it does not have the library's exception as its cause.
 *
 * <p>If several such parsers are present, and a type uses the tree classes or annotations of one {@link JsonLibrary},
 * the queue uses the parser for that library.
 */
public abstract class JsonBodyParser implements BodyParser {
    /** Whether the JSON parsers that a queue finds ask for {@code application/json}. Their providers declare it. */
    public static final Setting<Boolean> ACCEPT =
            Setting.flag("volley.parser.json.accept").withDefault("false");

    /** How deeply arrays and objects may nest. Their providers declare this too. */
    public static final Setting<Integer> MAX_DEPTH =
            Setting.integer("volley.parser.json.max-depth", 1).withDefault("500");

    private static final Set<String> NEVER_JSON = Set.of("image", "audio", "video", "font");
    /** A decimal of up to this many characters keeps its value when it is converted to a double and back. */
    private static final int SAFE_DIGITS = 15;

    private final JsonLibrary library;
    private final boolean asksForJson;

    /** For subclasses. */
    protected JsonBodyParser(JsonLibrary library, Settings settings) {
        this.library = library;
        asksForJson = settings.get(ACCEPT);
    }

    /**
     * Reads the body's one value, strictly, and checks that nothing follows it.
     *
     * @return null for a body of white space or {@code null}
     * @throws JsonFailure for whatever the library threw
     */
    protected abstract @Nullable Object readJson(Type type, JsonBody body) throws IOException;

    /**
     * Returns the value as JSON in UTF-8.
     *
     * @throws JsonFailure for whatever the library threw
     */
    protected abstract byte[] writeJson(Object value) throws IOException;

    /** Returns the module to which an application must open its types. */
    protected abstract Module reflectingModule();

    /** Returns a supplier that calls the factory when it is first asked, so that a queue without JSON loads no mapper. */
    protected static <T> Supplier<T> onFirstUse(Supplier<T> factory) {
        AtomicReference<T> made = new AtomicReference<>();
        return () -> {
            T known = made.get();
            if (known == null) {
                // Threads that race here may each make one, but all then use the same.
                made.compareAndSet(null, factory.get());
                return requireNonNull(made.get());
            }
            return known;
        };
    }

    /** Returns the library that it calls. */
    public final JsonLibrary library() {
        return library;
    }

    /** Returns whether a JSON number keeps its value when it is read as a {@code double} and written again. */
    public static boolean fitsDouble(String number) {
        if (number.length() <= SAFE_DIGITS && number.indexOf('e') < 0 && number.indexOf('E') < 0) {
            return true;
        }
        double rounded = Double.parseDouble(number);
        return Double.isFinite(rounded) && BigDecimal.valueOf(rounded).compareTo(new BigDecimal(number)) == 0;
    }

    @Override
    public Optional<String> accept(Type type) {
        return asksForJson && !isImage(type) ? Optional.of("application/json") : Optional.empty();
    }

    @Override
    public Fit reads(Type type, @Nullable MediaType mediaType) {
        if (library.isTree(type)) {
            return Fit.EXACT;
        } else if (mediaType != null && isJson(mediaType)) {
            return Fit.MEDIA_TYPE;
        }
        // Servers label JSON as text, as HTML and as binary, or not at all.
        boolean never = isImage(type) || (mediaType != null && NEVER_JSON.contains(mediaType.type()));
        return never ? Fit.NONE : Fit.FALLBACK;
    }

    @Override
    public @Nullable Object read(Type type, NetworkResponse response) throws IOException {
        JsonBody body = JsonBody.of(response);
        try {
            return readJson(type, body);
        } catch (JsonFailure failure) {
            String label = response.mediaType()
                    .map(mediaType -> "the " + mediaType + " body")
                    .orElse("a body without a media type");
            String reason = failure.describe(type, library, reflectingModule(), body);
            throw new ParseError("cannot read " + label + " as " + type.getTypeName() + ": " + reason, response, null);
        }
    }

    @Override
    public Fit writes(Class<?> type, @Nullable MediaType mediaType) {
        boolean json = mediaType != null && isJson(mediaType);
        if (isImage(type)
                || (mediaType != null && !json && !mediaType.toString().equals("text/plain"))) {
            return Fit.NONE;
        }
        return library.isTree(type) ? Fit.EXACT : json ? Fit.MEDIA_TYPE : Fit.FALLBACK;
    }

    @Override
    public Body write(Object value, @Nullable MediaType mediaType) throws IOException {
        byte[] json;
        try {
            json = writeJson(value);
        } catch (JsonFailure failure) {
            // The library's exception is not kept as the cause. Its message holds map keys and whatever a getter threw.
            throw new IOException("cannot write " + value.getClass().getTypeName() + " as JSON: "
                    + failure.describe(value.getClass(), library, reflectingModule(), null));
        }
        Charset charset = mediaType == null ? null : mediaType.charset().orElse(null);
        if (charset == null) {
            return Body.of(json, mediaType == null ? "application/json" : mediaType.toString());
        }
        return Body.of(
                charset.equals(UTF_8) ? json : escaped(json).getBytes(charset), mediaType + "; charset=" + charset);
    }

    /**
     * Replaces non-ASCII characters with escapes, for a charset that may lack them. In JSON they occur only inside
     * strings, where escapes are valid.
     */
    private static String escaped(byte[] json) {
        StringBuilder ascii = new StringBuilder(json.length);
        new String(json, UTF_8).chars().forEach(c -> {
            if (c < 0x80) {
                ascii.append((char) c);
            } else {
                ascii.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits((char) c));
            }
        });
        return ascii.toString();
    }

    /**
     * A parser that was given to the builder is asked first, so it must decline an image type even if the body is
     * labelled as binary.
     */
    private static boolean isImage(Type type) {
        return type.getTypeName().contains("java.awt.image.");
    }

    private static boolean isJson(MediaType mediaType) {
        String subtype = mediaType.subtype();
        return subtype.equals("json") || subtype.equals("x-json") || subtype.endsWith("+json");
    }
}
