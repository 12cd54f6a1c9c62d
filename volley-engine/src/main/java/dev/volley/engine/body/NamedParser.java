package dev.volley.engine.body;

import dev.volley.BodyParser;

/** A parser and what to call it in a message. */
public record NamedParser(String name, BodyParser parser) {
    public static NamedParser of(BodyParser parser) {
        return new NamedParser(parser.getClass().getName(), parser);
    }
}
