package dev.volley.parser.image.internal;

import java.awt.Dimension;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;

/**
 * Decodes the first frame of a WebP with TwelveMonkeys, and works round what that gets wrong: {@linkplain WebpPalette
 * palettes}, and the uncompressed alpha that encoders choose for very small images, which it makes opaque.
 *
 * <p>The numbers are the positions of the chunks' data in the file, or 0 for a chunk that is not there.
 */
record WebpFrame(int losslessAt, int alphaAt, int profileAt) {
    private static final int LOSSLESS_HEADER = 5;
    private static final int HAS_ALPHA = 0x10;
    private static final int COMPRESSION = 3;
    private static final int HORIZONTAL = 1;
    private static final int VERTICAL = 2;

    /** The file must be the caller's own copy, as this changes it. */
    BufferedImage decode(byte[] file, Dimension size) throws IOException {
        if (losslessAt > 0 && WebpPalette.startsAt(file, losslessAt + LOSSLESS_HEADER)) {
            return indexed(file, size);
        } else if (alphaAt == 0) {
            return byReader(file, size);
        }
        IntBinaryOperator stored;
        if ((file[alphaAt] & COMPRESSION) == 0) {
            stored = (x, y) -> file[alphaAt + 1 + y * size.width + x];
        } else if (WebpPalette.startsAt(file, alphaAt + 1)) {
            WebpPalette palette = WebpPalette.read(file, alphaAt + 1, size);
            stored = (x, y) -> palette.colours().getSample(palette.index(x, y), 0, 1);
            // The reader passes over alpha that is not compressed.
            file[alphaAt] = (byte) (file[alphaAt] & ~COMPRESSION);
        } else {
            return byReader(file, size);
        }
        BufferedImage image = byReader(file, size);
        if (image.getColorModel().hasAlpha()) {
            unfilter(stored, file[alphaAt] >> 2 & 3, image.getAlphaRaster());
        }
        return image;
    }

    private static BufferedImage byReader(byte[] file, Dimension size) throws IOException {
        ImageReader reader = Codecs.reader(Header.Format.WEBP);
        try (ImageInputStream in = BodyStream.forWebp(file)) {
            Codecs.open(reader, in, size);
            return reader.read(0);
        } finally {
            reader.dispose();
        }
    }

    private BufferedImage indexed(byte[] file, Dimension size) throws IOException {
        WebpPalette palette = WebpPalette.read(file, losslessAt + LOSSLESS_HEADER, size);
        ICC_Profile profile = profileAt == 0
                ? null
                : ICC_Profile.getInstance(new ByteArrayInputStream(file, profileAt, file.length - profileAt));
        if (profile != null && profile.getColorSpaceType() == ColorSpace.TYPE_RGB) {
            WritableRaster rgb = palette.colours().createWritableChild(0, 0, 256, 1, 0, 0, new int[] {0, 1, 2});
            new ColorConvertOp(new ICC_Profile[] {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)}, null)
                    .filter(rgb, rgb);
        }
        int[] argb = new int[256];
        for (int i = 0; i < argb.length; i++) {
            int[] rgba = palette.colours().getPixel(i, 0, (int[]) null);
            argb[i] = rgba[3] << 24 | rgba[0] << 16 | rgba[1] << 8 | rgba[2];
        }
        boolean alpha = (file[losslessAt + LOSSLESS_HEADER - 1] & HAS_ALPHA) != 0;
        IndexColorModel model = new IndexColorModel(8, argb.length, argb, 0, alpha, -1, DataBuffer.TYPE_BYTE);
        WritableRaster indices = model.createCompatibleWritableRaster(size.width, size.height);
        for (int y = 0; y < size.height; y++) {
            for (int x = 0; x < size.width; x++) {
                indices.setSample(x, y, 0, palette.index(x, y));
            }
        }
        return new BufferedImage(model, indices, false, null);
    }

    /** RFC 9649 §2.7.1.2. */
    private static void unfilter(IntBinaryOperator stored, int filter, WritableRaster alpha) {
        int[] row = new int[alpha.getWidth()];
        for (int y = 0; y < alpha.getHeight(); y++) {
            int corner = 0;
            for (int x = 0; x < row.length; x++) {
                int above = row[x];
                int predicted = x == 0 ? above : y == 0 ? row[x - 1] : predict(filter, row[x - 1], above, corner);
                row[x] = (stored.applyAsInt(x, y) + (filter == 0 ? 0 : predicted)) & 0xFF;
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
