/** Reads and writes JSON bodies with Jackson. */
module dev.volley.parser.jackson {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive tools.jackson.databind;

    exports dev.volley.parser.jackson;

    provides dev.volley.spi.BodyParserProvider with
            dev.volley.parser.jackson.internal.JacksonProvider;
}
