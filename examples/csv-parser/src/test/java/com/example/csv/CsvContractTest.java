package com.example.csv;

import dev.volley.spi.Settings;
import dev.volley.testkit.BodyParserContract;
import java.util.List;
import java.util.Map;

class CsvContractTest extends BodyParserContract {
    @Override
    protected Subject createSubject() {
        return Subject.ofText(
                new CsvProvider().create(Settings.defaults()),
                CsvParser.ROWS,
                "text/csv",
                "name,city\r\nZoë,\"Paris, TX\"\r\n",
                List.of(Map.of("name", "Zoë", "city", "Paris, TX")),
                "name,city\r\nZoë,\"Paris");
    }
}
