package dev.volley.engine.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Splits the text form of RFC 7468 into its blocks. */
final class Pem {
    private static final String BEGIN = "-----BEGIN ";
    private static final String DASHES = "-----";
    private static final String ENCRYPTION = "DEK-Info:";

    /** One block. The encryption is the cipher and IV with which OpenSSL's traditional form protects a key. */
    @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
    record Block(String label, @Nullable String encryption, byte[] content) {}

    private Pem() {}

    static boolean isPem(byte[] file) {
        return new String(file, ISO_8859_1).contains(BEGIN);
    }

    /** Returns the blocks, and throws if the file has been cut off in one. */
    static List<Block> read(byte[] file) throws IOException {
        String text = new String(file, ISO_8859_1);
        List<Block> blocks = new ArrayList<>();
        int end = 0;
        for (int begin = text.indexOf(BEGIN); begin >= 0; begin = text.indexOf(BEGIN, end)) {
            int labelEnd = text.indexOf(DASHES, begin + BEGIN.length());
            String label = labelEnd < 0 ? "" : text.substring(begin + BEGIN.length(), labelEnd);
            String endLine = "-----END " + label + DASHES;
            int bodyEnd = labelEnd < 0 ? -1 : text.indexOf(DASHES, labelEnd + DASHES.length());
            if (bodyEnd < 0 || !text.startsWith(endLine, bodyEnd)) {
                throw new IOException("a block in it has no END line");
            }
            blocks.add(block(label, text.substring(labelEnd + DASHES.length(), bodyEnd)));
            end = bodyEnd + endLine.length();
        }
        String rest = text.substring(end).strip();
        if (!rest.isEmpty() && BEGIN.startsWith(rest)) {
            throw new IOException("it ends in the first line of a block");
        }
        return blocks;
    }

    private static Block block(String label, String body) throws IOException {
        String encryption = null;
        StringBuilder base64 = new StringBuilder();
        for (String line : body.lines().map(String::strip).toList()) {
            if (line.startsWith(ENCRYPTION)) {
                encryption = line.substring(ENCRYPTION.length()).strip();
            } else if (line.indexOf(':') < 0) {
                base64.append(line);
            }
        }
        try {
            return new Block(label, encryption, Base64.getMimeDecoder().decode(base64.toString()));
        } catch (IllegalArgumentException e) {
            throw new IOException("a block in it is not Base64", e);
        }
    }
}
