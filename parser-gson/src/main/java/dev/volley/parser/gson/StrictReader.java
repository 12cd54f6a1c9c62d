package dev.volley.parser.gson;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.Reader;

/**
 * A reader that checks skipped values as strictly as those that it reads. Gson's own reader does not validate a string
 * that it skips.
 */
final class StrictReader extends JsonReader {
    StrictReader(Reader text) {
        super(text);
        setStrictness(Strictness.STRICT);
    }

    @Override
    @SuppressWarnings("CheckReturnValue") // Names and strings are read only to check them.
    public void skipValue() throws IOException {
        int depth = 0;
        do {
            switch (peek()) {
                case BEGIN_ARRAY -> {
                    beginArray();
                    depth++;
                }
                case BEGIN_OBJECT -> {
                    beginObject();
                    depth++;
                }
                case END_ARRAY -> {
                    endArray();
                    depth--;
                }
                case END_OBJECT -> {
                    endObject();
                    depth--;
                }
                case NAME -> nextName();
                case STRING -> nextString();
                default -> super.skipValue();
            }
        } while (depth > 0);
    }
}
