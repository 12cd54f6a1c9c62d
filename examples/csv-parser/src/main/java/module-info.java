/** Reads CSV responses. */
module com.example.csv {
    requires static org.jspecify;
    requires dev.volley.api;
    requires org.apache.commons.csv;

    provides dev.volley.spi.BodyParserProvider with
            com.example.csv.CsvProvider;
}
