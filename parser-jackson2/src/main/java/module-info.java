/** Reads and writes JSON bodies with Jackson 2. */
module dev.volley.parser.jackson2 {
    requires static org.jspecify;
    requires transitive dev.volley.api;
    requires transitive com.fasterxml.jackson.databind;
    requires com.fasterxml.jackson.datatype.jdk8;
    requires com.fasterxml.jackson.datatype.jsr310;

    exports dev.volley.parser.jackson2;

    provides dev.volley.spi.BodyParserProvider with
            dev.volley.parser.jackson2.internal.Jackson2Provider;
}
