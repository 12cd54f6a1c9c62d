package dev.volley.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.volley.Body;
import dev.volley.BodyParser;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class BodyParserContractTest {
    @Test
    void aSoundParserPasses() {
        assertEquals(List.of(), SuiteRun.failuresOf(Sound.class));
    }

    @Test
    void aParserThatIgnoresTheCharsetFails() {
        assertEquals(
                List.of("readsTextByItsByteOrderMarkOrElseItsDeclaredCharset"), SuiteRun.failuresOf(AlwaysUtf8.class));
    }

    @Test
    void aParserThatClaimsEverythingAndHidesFaultsFails() {
        assertEquals(
                List.of(
                        "aDamagedBodyGivesAValueOfTheTypeOrAnException",
                        "doesNotOutbidOtherParsersForWhatItDoesNotKnow",
                        "refusesAMalformedBodyAndThenWorksAsBefore"),
                SuiteRun.failuresOf(Greedy.class));
    }

    @Test
    void aParserThatTakesEveryTypeForAClassFails() {
        assertEquals(List.of("answersForEveryTypeAndMediaTypeWithoutThrowing"), SuiteRun.failuresOf(Casting.class));
    }

    @Test
    void aParserThatWritesWhatItCannotReadFails() {
        assertEquals(
                List.of("servesSeveralThreadsAtOnceFromItsFirstUse", "whatItAgreesToWriteReadsBackAndCanBeSentTwice"),
                SuiteRun.failuresOf(Lossy.class));
    }

    @Test
    void aParserThatBelongsToOneThreadFails() {
        assertEquals(List.of("servesSeveralThreadsAtOnceFromItsFirstUse"), SuiteRun.failuresOf(Confined.class));
    }

    @Test
    void aFailureNamesItsRuleAndAKnownDifferenceIsSkipped() {
        String message =
                SuiteRun.messagesOf(AlwaysUtf8.class).get("readsTextByItsByteOrderMarkOrElseItsDeclaredCharset");
        assertTrue(message.contains("rule \"Charsets\" in the Javadoc of dev.volley.BodyParser"), message);
        assertEquals(List.of(), SuiteRun.failuresOf(DeclaredUtf8.class));
    }

    record Word(String text) {}

    /** Reads a word in square brackets. */
    static class WordParser implements BodyParser {
        @Override
        public Fit reads(Type type, MediaType mediaType) {
            return type == Word.class ? Fit.EXACT : Fit.NONE;
        }

        @Override
        public Object read(Type type, NetworkResponse response) throws IOException {
            return parse(response.text());
        }

        static Word parse(String text) throws IOException {
            if (!text.startsWith("[") || !text.endsWith("]")) {
                throw new IOException("no brackets");
            }
            return new Word(text.substring(1, text.length() - 1));
        }

        @Override
        public Fit writes(Class<?> type, MediaType mediaType) {
            return reads(type, mediaType);
        }

        @Override
        public Body write(Object value, MediaType mediaType) {
            return Body.of("[" + ((Word) value).text() + "]", "text/x-word");
        }
    }

    static class Sound extends BodyParserContract {
        @Override
        protected Subject createSubject() {
            return Subject.ofText(parser(), Word.class, "text/x-word", "[café]", new Word("café"), "[café");
        }

        BodyParser parser() {
            return new WordParser();
        }
    }

    static class AlwaysUtf8 extends Sound {
        @Override
        BodyParser parser() {
            return new WordParser() {
                @Override
                public Object read(Type type, NetworkResponse response) throws IOException {
                    return parse(new String(response.data(), UTF_8));
                }
            };
        }
    }

    static class DeclaredUtf8 extends AlwaysUtf8 {
        @Override
        protected Map<String, String> knownDifferences() {
            return Map.of("readsTextByItsByteOrderMarkOrElseItsDeclaredCharset", "The format is always UTF-8");
        }
    }

    static class Greedy extends Sound {
        @Override
        BodyParser parser() {
            return new WordParser() {
                @Override
                public Fit reads(Type type, MediaType mediaType) {
                    return Fit.EXACT;
                }

                @Override
                public Object read(Type type, NetworkResponse response) {
                    try {
                        return super.read(type, response);
                    } catch (IOException e) {
                        return response.text();
                    }
                }
            };
        }
    }

    static class Casting extends Sound {
        @Override
        BodyParser parser() {
            return new WordParser() {
                @Override
                public Fit reads(Type type, MediaType mediaType) {
                    return Word.class.isAssignableFrom((Class<?>) type) ? Fit.EXACT : Fit.NONE;
                }
            };
        }
    }

    static class Lossy extends Sound {
        @Override
        BodyParser parser() {
            return new WordParser() {
                @Override
                public Body write(Object value, MediaType mediaType) {
                    return super.write(new Word("cafe"), mediaType);
                }
            };
        }
    }

    static class Confined extends Sound {
        @Override
        BodyParser parser() {
            AtomicReference<Thread> owner = new AtomicReference<>();
            return new WordParser() {
                @Override
                public Object read(Type type, NetworkResponse response) throws IOException {
                    owner.compareAndSet(null, Thread.currentThread());
                    return Thread.currentThread().equals(owner.get()) ? super.read(type, response) : new Word("");
                }
            };
        }
    }
}
