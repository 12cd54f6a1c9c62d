package dev.volley.parser.image.internal;

import java.awt.image.WritableRaster;
import java.io.IOException;
import javax.imageio.stream.ImageInputStream;

/**
 * Reads the uncompressed alpha of a lossy WebP (RFC 9649 §2.7.1.2), which encoders choose for very small images.
 * TwelveMonkeys makes such an image opaque.
 */
final class RawWebpAlpha {
    private static final int HORIZONTAL = 1;
    private static final int VERTICAL = 2;

    private RawWebpAlpha() {}

    /** The stream is at the data of the ALPH chunk. */
    static void read(ImageInputStream in, WritableRaster alpha) throws IOException {
        int filter = in.readUnsignedByte() >> 2 & 3;
        int[] row = new int[alpha.getWidth()];
        for (int y = 0; y < alpha.getHeight(); y++) {
            int corner = 0;
            for (int x = 0; x < row.length; x++) {
                int above = row[x];
                int predicted = x == 0 ? above : y == 0 ? row[x - 1] : predict(filter, row[x - 1], above, corner);
                row[x] = (in.readUnsignedByte() + (filter == 0 ? 0 : predicted)) & 0xFF;
                corner = above;
            }
            alpha.setSamples(0, y, row.length, 1, 0, row);
        }
    }

    private static int predict(int filter, int left, int above, int corner) {
        return switch (filter) {
            case HORIZONTAL -> left;
            case VERTICAL -> above;
            default -> Math.max(0, Math.min(0xFF, left + above - corner));
        };
    }
}
