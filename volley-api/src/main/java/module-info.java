/** What applications call ({@code dev.volley}) and what plugins implement ({@code dev.volley.spi}). */
module dev.volley.api {
    requires static org.jspecify;

    exports dev.volley;
    exports dev.volley.spi;
    exports dev.volley.spi.json;
    exports dev.volley.internal to
            dev.volley.engine;
    exports dev.volley.internal.access to
            dev.volley.engine;
}
