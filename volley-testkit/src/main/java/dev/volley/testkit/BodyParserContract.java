package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.BodyParser.Fit;
import dev.volley.Headers;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.TypeRef;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * What a queue relies on in a {@link BodyParser}. Extend it and implement {@link #createSubject}; extend it again
 * for each further type or format that is worth showing.
 */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
public abstract class BodyParserContract extends PluginContract {
    private static final int THREADS = 4;
    private static final int ROUNDS = 50;
    private static final String FOREIGN_MEDIA_TYPE = "application/x-volley-unknown";

    /** A type that no parser can have been made for. */
    private interface Foreign {}

    /** A parser with a body that it reads, the value of that body, and a body that it refuses. Immutable. */
    public static final class Subject {
        private final BodyParser parser;
        private final Type type;
        private final String mediaType;
        private final byte[] body;
        private final @Nullable String text;
        private final Object value;
        private final byte[] malformed;
        private final Function<Object, ?> view;

        private Subject(
                BodyParser parser,
                Type type,
                String mediaType,
                byte[] body,
                @Nullable String text,
                Object value,
                byte[] malformed,
                Function<Object, ?> view) {
            this.parser = parser;
            this.type = type;
            this.mediaType = mediaType(mediaType).toString();
            this.body = body.clone();
            this.text = text;
            this.value = value;
            this.malformed = malformed.clone();
            this.view = view;
        }

        /** For a text format. The body is tried in several charsets, so give it a character such as {@code é}. */
        public static Subject ofText(
                BodyParser parser, Type type, String mediaType, String body, Object value, String malformed) {
            return new Subject(
                    parser,
                    type,
                    mediaType,
                    body.getBytes(UTF_8),
                    body,
                    value,
                    malformed.getBytes(UTF_8),
                    same -> same);
        }

        /** For a binary format. */
        public static Subject ofBytes(
                BodyParser parser, Type type, String mediaType, byte[] body, Object value, byte[] malformed) {
            return new Subject(parser, type, mediaType, body, null, value, malformed, same -> same);
        }

        /** Returns a copy that compares what the function makes of two values, for a type without {@code equals}. */
        public Subject comparedBy(Function<Object, ?> view) {
            return new Subject(parser, type, mediaType, body, text, value, malformed, view);
        }

        private @Nullable Object read(@Nullable String contentType, byte[] bytes) throws IOException {
            Headers headers = contentType == null ? Headers.of() : Headers.of("Content-Type", contentType);
            return parser.read(type, new NetworkResponse(200, headers, bytes));
        }

        private void assertReads(@Nullable String contentType, byte[] bytes) {
            String label = "with the Content-Type " + contentType;
            Object read = assertDoesNotThrow(() -> requireNonNull(read(contentType, bytes), "it read null"), label);
            assertEquals(view.apply(value), view.apply(read), label);
        }

        private void assertWritesWhatItReads(@Nullable MediaType asked) throws IOException {
            if (parser.writes(value.getClass(), asked) == Fit.NONE) {
                return;
            }
            Body written = parser.write(value, asked);
            String contentType = written.contentType().orElse("");
            assertTrue(MediaType.parse(contentType).isPresent(), "a written body has a media type");
            if (asked != null) {
                assertEquals(asked.toString(), mediaType(contentType).toString(), "the media type that was asked for");
            }
            for (int attempt = 0; attempt < 2; attempt++) {
                assertTrue(written.canOpen(), "a written body can be sent again");
                try (InputStream in = written.open()) {
                    byte[] bytes = in.readAllBytes();
                    assertTrue(written.length() == -1 || written.length() == bytes.length, "the body's length");
                    assertReads(contentType, bytes);
                }
            }
        }
    }

    /** For subclasses. */
    protected BodyParserContract() {}

    /** Returns a new parser with its sample. The sample must survive being written and read, if it is written. */
    protected abstract Subject createSubject() throws Exception;

    @Test
    @Checks(Rule.CONTENT_TYPES)
    void acceptsAndReadsItsSample() throws Exception {
        Subject subject = createSubject();
        assertNotEquals(Fit.NONE, subject.parser.reads(subject.type, mediaType(subject.mediaType)));
        subject.assertReads(subject.mediaType, subject.body);
        subject.assertReads(subject.mediaType, subject.body);
    }

    @Test
    @Checks(Rule.CONTENT_TYPES)
    void readsTheSameHoweverTheContentTypeIsSpelt() throws Exception {
        Subject subject = createSubject();
        for (String spelling : List.of(
                subject.mediaType.toUpperCase(Locale.ROOT),
                subject.mediaType + ";CharSet=\"utf-8\"",
                subject.mediaType + " ; version=1; charset=UTF-8")) {
            subject.assertReads(spelling, subject.body);
        }
    }

    @Test
    @Checks(Rule.CONTENT_TYPES)
    void readsAnUnlabelledOrMislabelledBodyUnlessItDeclines() throws Exception {
        Subject subject = createSubject();
        for (String label : Arrays.asList(null, "text/plain", "application/octet-stream")) {
            if (subject.parser.reads(subject.type, label == null ? null : mediaType(label)) != Fit.NONE) {
                subject.assertReads(label, subject.body);
            }
        }
    }

    @Test
    @Checks(Rule.CHARSETS)
    void readsTextByItsByteOrderMarkOrElseItsDeclaredCharset() throws Exception {
        Subject subject = createSubject();
        if (subject.text == null) {
            subject.assertReads(subject.mediaType + "; charset=UTF-16", subject.body);
            return;
        }
        for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "ISO-8859-1", "windows-1252")) {
            Charset charset = Charset.forName(name);
            if (charset.newEncoder().canEncode(subject.text)) {
                subject.assertReads(subject.mediaType + "; charset=" + name, subject.text.getBytes(charset));
            }
            if (name.startsWith("UTF")) {
                byte[] marked = ("\uFEFF" + subject.text).getBytes(charset);
                subject.assertReads(subject.mediaType, marked);
                subject.assertReads(subject.mediaType + "; charset=" + ISO_8859_1, marked);
            }
        }
    }

    @Test
    @Checks(Rule.FIT)
    void answersForEveryTypeAndMediaTypeWithoutThrowing() throws Exception {
        Subject subject = createSubject();
        List<Type> types = new ArrayList<>(List.of(subject.type, Object.class, int.class, int[].class, List.class));
        types.add(new TypeRef<List<?>>() {}.type());
        types.add(new TypeRef<List<Foreign>[]>() {}.type());
        types.add(new TypeRef<Map<String, List<Foreign>>>() {}.type());
        for (MediaType mediaType : Arrays.asList(null, mediaType(subject.mediaType), mediaType(FOREIGN_MEDIA_TYPE))) {
            for (Type type : types) {
                Fit fit = subject.parser.reads(type, mediaType);
                assertNotNull(fit, "reads " + type);
                assertEquals(fit, subject.parser.reads(type, mediaType), "the second answer for " + type);
                if (type instanceof Class<?> plain) {
                    assertNotNull(subject.parser.writes(plain, mediaType), "writes " + type);
                }
            }
        }
    }

    @Test
    @Checks(Rule.FIT)
    void doesNotOutbidOtherParsersForWhatItDoesNotKnow() throws Exception {
        Subject subject = createSubject();
        for (MediaType mediaType : Arrays.asList(null, mediaType(subject.mediaType), mediaType(FOREIGN_MEDIA_TYPE))) {
            boolean own = mediaType != null && mediaType.toString().equals(subject.mediaType);
            Fit most = own ? Fit.MEDIA_TYPE : Fit.FALLBACK;
            String label = " an unknown type in " + mediaType + " with a better fit than " + most;
            assertTrue(subject.parser.reads(Foreign.class, mediaType).compareTo(most) <= 0, "it reads" + label);
            assertTrue(subject.parser.writes(Foreign.class, mediaType).compareTo(most) <= 0, "it writes" + label);
        }
    }

    @Test
    @Checks(Rule.MALFORMED_BODIES)
    void refusesAMalformedBodyAndThenWorksAsBefore() throws Exception {
        Subject subject = createSubject();
        assertThrows(Exception.class, () -> subject.read(subject.mediaType, subject.malformed));
        subject.assertReads(subject.mediaType, subject.body);
    }

    @Test
    @Checks(Rule.MALFORMED_BODIES)
    void aDamagedBodyGivesAValueOfTheTypeOrAnException() throws Exception {
        Subject subject = createSubject();
        Type raw = subject.type instanceof ParameterizedType generic ? generic.getRawType() : subject.type;
        Class<?> boxed = raw instanceof Class<?> plain
                ? MethodType.methodType(plain).wrap().returnType()
                : Object.class;
        Random random = new Random(1);
        for (int round = 0; round < 2 * ROUNDS; round++) {
            int at = random.nextInt(subject.body.length);
            byte[] damaged = Arrays.copyOf(subject.body, round < ROUNDS ? at + 1 : subject.body.length);
            damaged[at] = (byte) random.nextInt();
            Object read;
            try {
                read = subject.read(subject.mediaType, damaged);
            } catch (IOException | RuntimeException refused) {
                continue;
            }
            assertTrue(read == null || boxed.isInstance(read), "the value is not a " + boxed.getName());
        }
        subject.assertReads(subject.mediaType, subject.body);
    }

    @Test
    @Checks(Rule.WRITING)
    void whatItAgreesToWriteReadsBackAndCanBeSentTwice() throws Exception {
        Subject subject = createSubject();
        subject.assertWritesWhatItReads(null);
        subject.assertWritesWhatItReads(mediaType(subject.mediaType));
    }

    @Test
    @Checks(Rule.CONCURRENT_PARSING)
    void servesSeveralThreadsAtOnceFromItsFirstUse() throws Exception {
        Subject subject = createSubject();
        CyclicBarrier start = new CyclicBarrier(THREADS);
        Callable<Boolean> worker = () -> {
            start.await();
            for (int round = 0; round < ROUNDS; round++) {
                subject.assertReads(subject.mediaType, subject.body);
                subject.assertWritesWhatItReads(null);
            }
            return true;
        };
        ExecutorService workers = Executors.newFixedThreadPool(THREADS);
        try {
            for (Future<Boolean> done : workers.invokeAll(Collections.nCopies(THREADS, worker))) {
                done.get();
            }
        } finally {
            workers.shutdownNow();
        }
    }

    private static MediaType mediaType(String text) {
        return MediaType.parse(text).orElseThrow(() -> new IllegalArgumentException("Not a media type: " + text));
    }
}
