package dev.volley.parser.gson;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.Reader;

/** Is as strict with the values that it skips as with those that it reads. Gson's own does not look into a string. */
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
