package dev.volley.spi;

import dev.volley.BodyParser;

/** The service that supplies a {@link BodyParser}. All that are found apply. */
public interface BodyParserProvider extends Provider {
    /** Returns a parser for one queue. */
    BodyParser create(Settings settings);
}
