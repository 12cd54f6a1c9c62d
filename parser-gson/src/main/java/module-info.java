/** Reads and writes JSON bodies with Gson. */
module dev.volley.parser.gson {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive com.google.gson;

    exports dev.volley.parser.gson;

    provides dev.volley.spi.BodyParserProvider with
            dev.volley.parser.gson.internal.GsonProvider;
}
