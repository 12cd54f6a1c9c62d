package dev.volley.parser.image.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.imageio.stream.ImageInputStream;

/**
 * Tells whether a JPEG has begun every scan that it needs (ITU-T T.81 §G.1.1). The reader notices a scan that is cut,
 * but a progressive file that ends between two scans only looks blurred.
 */
final class JpegScans {
    /** For each component, a bit for each of the 64 coefficients whose last bit has been sent. */
    private final Map<Integer, Long> finished = new HashMap<>();

    /** The stream is at the data of a scan's header. */
    void read(ImageInputStream in) throws IOException {
        byte[] components = new byte[2 * in.readUnsignedByte()];
        in.readFully(components);
        int first = in.readUnsignedByte();
        int last = in.readUnsignedByte();
        boolean lastBit = (in.readUnsignedByte() & 0xF) == 0;
        for (int i = 0; lastBit && first <= last && last < 64 && i < components.length; i += 2) {
            finished.merge((int) components[i], -1L << first & -1L >>> (63 - last), (one, other) -> one | other);
        }
    }

    boolean cover(int components) {
        return finished.values().stream().filter(bits -> bits == -1L).count() == components;
    }
}
