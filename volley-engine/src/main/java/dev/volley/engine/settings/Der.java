package dev.volley.engine.settings;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** One ASN.1 value in DER. It is just enough to take a key out of one envelope and put it into another. */
final class Der {
    static final int INTEGER = 0x02;
    static final int OCTET_STRING = 0x04;
    static final int SEQUENCE = 0x30;

    private final int tag;
    private final byte[] content;

    Der(int tag, byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        this.tag = tag;
        this.content = joined.toByteArray();
    }

    /** Reads the first value of these bytes. */
    static Der parse(byte[] bytes) throws IOException {
        return new Der(SEQUENCE, bytes).child(0);
    }

    int tag() {
        return tag;
    }

    byte[] content() {
        return content;
    }

    String hex() {
        return HexFormat.of().formatHex(content);
    }

    Der child(int index) throws IOException {
        List<Der> children = children(index + 1);
        if (index < 0 || index >= children.size()) {
            throw malformed();
        }
        return children.get(index);
    }

    /** Returns the first values inside this one, up to that many. */
    List<Der> children(int most) throws IOException {
        List<Der> children = new ArrayList<>();
        for (int at = 0; at < content.length && children.size() < most; ) {
            int first = at + 1 < content.length ? content[at + 1] & 0xff : 0xff;
            int start = at + 2 + (first < 0x80 ? 0 : first - 0x80);
            if (first > 0x83 || start > content.length) {
                throw malformed();
            }
            int length = first < 0x80 ? first : new BigInteger(1, content, at + 2, first - 0x80).intValue();
            if (length > content.length - start) {
                throw malformed();
            }
            children.add(new Der(content[at] & 0xff, Arrays.copyOfRange(content, start, start + length)));
            at = start + length;
        }
        return children;
    }

    byte[] encoded() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(tag);
        int lengthBytes = (BigInteger.valueOf(content.length).bitLength() + 7) / 8;
        if (content.length >= 0x80) {
            out.write(0x80 + lengthBytes);
        }
        for (int i = Math.max(lengthBytes, 1) - 1; i >= 0; i--) {
            out.write(content.length >> (8 * i));
        }
        out.writeBytes(content);
        return out.toByteArray();
    }

    private static IOException malformed() {
        return new IOException("it holds no whole private key");
    }
}
