/** The client of a shop. It names no stack, cache or parser: the engine finds those that are on the module path. */
module com.example.shop {
    requires static org.jspecify;
    requires dev.volley.engine;

    // For the JSON parser, which makes the records.
    opens com.example.shop;
}
