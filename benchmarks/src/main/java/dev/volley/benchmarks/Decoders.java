package dev.volley.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import com.github.luben.zstd.Zstd;
import dev.volley.decoder.brotli.BrotliProvider;
import dev.volley.decoder.zstd.ZstdProvider;
import dev.volley.spi.Settings;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.brotli.dec.BrotliInputStream;

/** Compares the decoder plugins with the libraries in pure Java that they might have used. */
final class Decoders {
    private static final long SLICE_NANOS = 100_000_000;
    private static final int SLICES = 15;

    private interface Decoding {
        InputStream of(InputStream encoded) throws IOException;
    }

    private Decoders() {}

    static void run() throws IOException {
        Brotli4jLoader.ensureAvailability();
        Decoding brotli = new BrotliProvider().create(Settings.defaults())::decode;
        Decoding zstd = new ZstdProvider().create(Settings.defaults())::decode;
        System.out.println("| MB/s of JSON | decoder-brotli | org.brotli:dec | decoder-zstd | aircompressor |");
        System.out.println("|---|--:|--:|--:|--:|");
        for (int size : new int[] {4 << 10, 1 << 20}) {
            byte[] json = sampleJson(size);
            byte[] br = Encoder.compress(json, new Encoder.Parameters().setQuality(5));
            byte[] zst = Zstd.compress(json);
            System.out.printf(
                    "| %,d KiB | %,.0f | %,.0f | %,.0f | %,.0f |%n",
                    size >> 10,
                    speed(brotli, br, size),
                    speed(BrotliInputStream::new, br, size),
                    speed(zstd, zst, size),
                    speed(ZstdInputStream::new, zst, size));
        }
    }

    /** Returns the start of a list of records, which compresses about as well as an API's answers do. */
    static byte[] sampleJson(int size) {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder json = new StringBuilder("[");
        while (json.length() < size) {
            json.append("{\"id\":%d,\"name\":\"item-%x\",\"price\":%d,\"available\":%b},"
                    .formatted(json.length(), random.nextInt(), random.nextInt(10_000), random.nextBoolean()));
        }
        return json.substring(0, size).getBytes(US_ASCII);
    }

    /** Returns the median of the slices, of which the first few are the warm-up. */
    private static double speed(Decoding decoding, byte[] encoded, int size) throws IOException {
        byte[] into = new byte[size + 1];
        double[] rates = new double[SLICES];
        for (int i = 0; i < SLICES; i++) {
            long start = System.nanoTime();
            long bytes = 0;
            for (; System.nanoTime() - start < SLICE_NANOS; bytes += size) {
                try (InputStream in = decoding.of(new ByteArrayInputStream(encoded))) {
                    if (in.readNBytes(into, 0, into.length) != size) {
                        throw new IOException("A decoder gave another length");
                    }
                }
            }
            rates[i] = bytes * 1e3 / (System.nanoTime() - start);
        }
        Arrays.sort(rates);
        return Series.median(rates);
    }
}
