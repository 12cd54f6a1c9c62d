package com.example.csv;

import dev.volley.BodyParser;
import dev.volley.MediaType;
import dev.volley.NetworkResponse;
import dev.volley.TypeRef;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.DuplicateHeaderMode;
import org.jspecify.annotations.Nullable;

/** Reads each row after the first as a map from column name to cell. */
final class CsvParser implements BodyParser {
    static final Type ROWS = new TypeRef<List<Map<String, String>>>() {}.type();

    private final CSVFormat format;

    CsvParser(String delimiter) {
        format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setHeader()
                .setDuplicateHeaderMode(DuplicateHeaderMode.DISALLOW)
                .get();
    }

    @Override
    public Fit reads(Type type, @Nullable MediaType mediaType) {
        // JSON fits this type too, so the media type has to agree.
        boolean csv = mediaType != null && mediaType.subtype().equals("csv");
        return csv && type.equals(ROWS) ? Fit.EXACT : Fit.NONE;
    }

    @Override
    public Object read(Type type, NetworkResponse response) throws IOException {
        List<Map<String, String>> rows = new ArrayList<>();
        try (CSVParser csv = CSVParser.parse(response.text(), format)) {
            for (CSVRecord row : csv) {
                if (!row.isConsistent()) {
                    throw new IOException(
                            "line " + csv.getCurrentLineNumber() + " has " + row.size() + " cells, and the header has "
                                    + csv.getHeaderNames().size());
                }
                rows.add(row.toMap());
            }
        } catch (IllegalArgumentException quotesTheBody) {
            throw new IOException("the first row must give each column a name of its own");
        }
        return rows;
    }
}
