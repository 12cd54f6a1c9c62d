package dev.volley.parser.jackson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.parser.jackson.internal.settings.JacksonSettings;
import dev.volley.spi.Settings;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;

/**
 * Reads and writes JSON. A queue finds one by itself; to use the application's own mapper, give a new one to
 * the queue's builder or to a request. Thread-safe.
 *
 * <p>A body that cannot be read gives a {@link dev.volley.ParseError} with the media type and the position. It
 * shows no text of the body, and so does not have Jackson's exception as its cause.
 */
public final class JacksonParser implements BodyParser {
    private static final Set<String> NEVER_JSON = Set.of("image", "audio", "video", "font");

    private final int maxDepth;
    private volatile @Nullable ObjectMapper mapper;

    /** Makes a parser with the default settings. */
    public JacksonParser() {
        this(Settings.defaults());
    }

    /** Makes a parser with a queue's settings. Its mapper is built on first use. */
    public JacksonParser(Settings settings) {
        maxDepth = settings.get(JacksonSettings.MAX_DEPTH);
    }

    /** Makes a parser on a JSON mapper, whose features and limits apply. Trailing content is still refused. */
    public JacksonParser(ObjectMapper mapper) {
        this();
        this.mapper = requireNonNull(mapper, "mapper");
    }

    @Override
    public Fit reads(Type type, @Nullable MediaType mediaType) {
        if (isTree(type)) {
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
        return JsonBodies.read(mapper(), type, response);
    }

    @Override
    public Fit writes(Class<?> type, @Nullable MediaType mediaType) {
        boolean json = mediaType != null && isJson(mediaType);
        if (isImage(type)
                || (mediaType != null && !json && !mediaType.toString().equals("text/plain"))) {
            return Fit.NONE;
        }
        return isTree(type) ? Fit.EXACT : json ? Fit.MEDIA_TYPE : Fit.FALLBACK;
    }

    @Override
    public Body write(Object value, @Nullable MediaType mediaType) throws IOException {
        if (mediaType == null) {
            return Body.of(JsonBodies.write(mapper(), value, UTF_8), "application/json");
        }
        return Body.of(
                JsonBodies.write(mapper(), value, mediaType.charset().orElse(UTF_8)),
                mediaType
                        + mediaType
                                .charset()
                                .map(charset -> "; charset=" + charset)
                                .orElse(""));
    }

    private ObjectMapper mapper() {
        ObjectMapper built = mapper;
        return built != null ? built : buildMapper();
    }

    private synchronized ObjectMapper buildMapper() {
        if (mapper == null) {
            mapper = DefaultMapper.build(maxDepth);
        }
        return mapper;
    }

    private static boolean isTree(Type type) {
        return type instanceof Class<?> plain && JsonNode.class.isAssignableFrom(plain);
    }

    /** A parser given to the builder is asked first, so it has to pass on an image that is labelled as binary. */
    private static boolean isImage(Type type) {
        return type.getTypeName().contains("java.awt.image.");
    }

    private static boolean isJson(MediaType mediaType) {
        String subtype = mediaType.subtype();
        return subtype.equals("json") || subtype.equals("x-json") || subtype.endsWith("+json");
    }
}
