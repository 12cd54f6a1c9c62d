package dev.volley.parser.image.internal;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.util.Arrays;

/** A window on a decoded image, as rows of ARGB. Where the window overhangs the image it is transparent. */
final class Rows {
    private final BufferedImage image;
    private final Rectangle window;
    private final Rectangle visible;
    private final int bands;
    private final boolean grey;
    /** One row of samples. It is empty if the colour model has to convert them. */
    private final int[] samples;

    Rows(BufferedImage image, Rectangle window) {
        this.image = image;
        this.window = window;
        this.visible = window.intersection(new Rectangle(image.getWidth(), image.getHeight()));
        ColorModel model = image.getColorModel();
        this.bands = model.getNumComponents();
        this.grey = model.getColorSpace().getType() == ColorSpace.TYPE_GRAY;
        // getRGB takes grey samples for linear light, and brightens them. It is also slow.
        boolean plainSamples = model instanceof ComponentColorModel
                && (grey || model.getColorSpace().isCS_sRGB())
                && !model.isAlphaPremultiplied()
                && model.getTransferType() <= DataBuffer.TYPE_USHORT;
        this.samples = new int[plainSamples ? Math.max(0, visible.width) * bands : 0];
    }

    int width() {
        return window.width;
    }

    int height() {
        return window.height;
    }

    boolean hasAlpha() {
        return image.getColorModel().hasAlpha() || !visible.equals(window);
    }

    void read(int row, int[] argb) {
        int y = window.y + row;
        if (!visible.equals(window)) {
            Arrays.fill(argb, 0);
            if (!visible.contains(visible.x, y)) {
                return;
            }
        }
        int start = visible.x - window.x;
        if (samples.length == 0) {
            image.getRGB(visible.x, y, visible.width, 1, argb, start, visible.width);
            return;
        }
        image.getRaster().getPixels(visible.x, y, visible.width, 1, samples);
        int max = (1 << image.getColorModel().getComponentSize(0)) - 1;
        for (int i = 0; max != 0xFF && i < samples.length; i++) {
            samples[i] = (samples[i] * 0xFF + max / 2) / max;
        }
        boolean alpha = image.getColorModel().hasAlpha();
        for (int i = 0, x = start; i < samples.length; i += bands, x++) {
            int rgb = grey ? samples[i] * 0x010101 : samples[i] << 16 | samples[i + 1] << 8 | samples[i + 2];
            argb[x] = (alpha ? samples[i + bands - 1] : 0xFF) << 24 | rgb;
        }
    }
}
