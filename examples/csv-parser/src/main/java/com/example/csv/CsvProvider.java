package com.example.csv;

import dev.volley.BodyParser;
import dev.volley.spi.BodyParserProvider;
import dev.volley.spi.Setting;
import dev.volley.spi.Settings;
import java.util.List;

/** Provides the parser named {@code csv}. */
public final class CsvProvider implements BodyParserProvider {
    private static final Setting<String> DELIMITER =
            Setting.of("volley.parser.csv.delimiter", CsvProvider::delimiter).withDefault(",");

    @Override
    public String name() {
        return "csv";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(DELIMITER);
    }

    @Override
    public BodyParser create(Settings settings) {
        return new CsvParser(settings.get(DELIMITER));
    }

    private static String delimiter(String text) {
        return switch (text) {
            case ",", ";", "|" -> text;
            case "tab" -> "\t";
            default -> throw new IllegalArgumentException("expected one of , ; | tab");
        };
    }
}
