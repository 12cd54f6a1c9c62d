package dev.volley.benchmarks.steps;

import dev.volley.Headers;
import dev.volley.Url;
import dev.volley.benchmarks.clients.Client;
import dev.volley.spi.CacheEntry;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;

/** Steps on the API's values. The inputs are fields that are not final, so that the compiler cannot fold them. */
@SuppressWarnings("FieldCanBeFinal")
public class ValueSteps extends Steps {
    private String plainUrl = "https://api.example.com/v1/users/12345/orders?page=2&sort=date";
    private String untidyUrl = "HTTPS://API.Example.com:443/v1/../v2/caf\u00e9 menu?q=a b#top";
    private String presentName = "cache-control";
    private String absentName = "Content-Encoding";
    private Headers headers = Headers.of(
            "Server", "nginx",
            "Date", "Mon, 05 Jan 2026 10:00:00 GMT",
            "Content-Type", "application/octet-stream",
            "Content-Length", "4096",
            "Last-Modified", "Mon, 05 Jan 2026 09:00:00 GMT",
            "ETag", "\"695b7d90-1000\"",
            "Cache-Control", "max-age=86400",
            "Accept-Ranges", "bytes");
    private CacheEntry entry =
            new CacheEntry(plainUrl, "", 200, headers, new byte[Client.BODY_BYTES], 1, 2, Long.MAX_VALUE);
    private ByteBuffer head = ByteBuffer.wrap(entry.encodeHead());

    @Benchmark
    public Url parsePlainUrl() {
        return Url.parse(plainUrl);
    }

    @Benchmark
    public Url parseUntidyUrl() {
        return Url.parse(untidyUrl);
    }

    @Benchmark
    public Optional<String> findPresentHeader() {
        return headers.first(presentName);
    }

    @Benchmark
    public Optional<String> findAbsentHeader() {
        return headers.first(absentName);
    }

    @Benchmark
    public byte[] encodeEntry() {
        return entry.encodeHead();
    }

    @Benchmark
    public CacheEntry decodeEntry() {
        return Objects.requireNonNull(CacheEntry.decode(head, entry.body()));
    }
}
