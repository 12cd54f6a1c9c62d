package dev.volley.parser.image.internal;

import dev.volley.parser.image.ScaleType;
import java.awt.Dimension;
import java.awt.Rectangle;

/**
 * How one image is decoded and scaled. All sizes are along the stored axes, before the image is turned.
 *
 * @param crop the part of the image that is shown
 * @param result the size that it is scaled to
 * @param stepX the reader decodes one column in this many
 * @param stepY the reader decodes one row in this many
 */
record Plan(Header header, Rectangle crop, Dimension result, int stepX, int stepY) {
    /** Skipping pixels causes moiré, so an image is not subsampled to far below this many. */
    private static final double CHEAP_PIXELS = 2e6;
    /** The row buffers of the reader and the resampler, and the weights of the filter. */
    private static final int BYTES_PER_COLUMN = 80;

    /** Plans for quality, and then subsamples as far as the result's size if that is needed to fit the budget. */
    static Plan of(Header header, Target target, long budget) {
        boolean swap = header.orientation().swapsAxes;
        Dimension box = swap
                ? new Dimension(target.maxHeight(), target.maxWidth())
                : new Dimension(target.maxWidth(), target.maxHeight());
        Dimension size = header.size();
        ScaleType type = box.width == 0 || box.height == 0 ? ScaleType.FIT_INSIDE : target.scaleType();
        Dimension result = type == ScaleType.FIT_INSIDE ? fitInside(size, box) : box;
        Rectangle crop = type == ScaleType.COVER ? centre(size, box) : new Rectangle(size);
        if (!header.cost().subsamples()) {
            return new Plan(header, crop, result, 1, 1);
        }
        int mostX = Math.max(1, crop.width / result.width);
        int mostY = Math.max(1, crop.height / result.height);
        // An odd step samples both colours of a pattern that alternates with each pixel. At most half of the largest
        // possible step is used, which leaves two samples to average.
        int step = (int) Math.ceil(Math.sqrt((double) pixels(crop.getSize()) / CHEAP_PIXELS)) | 1;
        Plan plan = new Plan(
                header, crop, result, Math.min(step, Math.max(1, mostX / 2)), Math.min(step, Math.max(1, mostY / 2)));
        while (plan.heapBytes() > budget && (plan.stepX < mostX || plan.stepY < mostY)) {
            plan = new Plan(header, crop, result, larger(plan.stepX, mostX), larger(plan.stepY, mostY));
        }
        return plan;
    }

    private static int larger(int step, int most) {
        return (int) Math.min(most, step + 1L + step / 4);
    }

    private static Dimension fitInside(Dimension size, Dimension box) {
        double scale = Math.min(
                box.width == 0 ? 1 : Math.min(1, box.getWidth() / size.width),
                box.height == 0 ? 1 : Math.min(1, box.getHeight() / size.height));
        return scaled(size, scale);
    }

    private static Rectangle centre(Dimension size, Dimension box) {
        Dimension part = scaled(box, Math.min(size.getWidth() / box.width, size.getHeight() / box.height));
        return new Rectangle((size.width - part.width) / 2, (size.height - part.height) / 2, part.width, part.height);
    }

    private static Dimension scaled(Dimension size, double scale) {
        return new Dimension(
                (int) Math.max(1, Math.round(size.width * scale)), (int) Math.max(1, Math.round(size.height * scale)));
    }

    static long pixels(Dimension size) {
        return (long) size.width * size.height;
    }

    /** An estimate of the peak, with the result. */
    long heapBytes() {
        long decoded = header.cost().subsamples()
                ? (crop.width / stepX + 1L) * (crop.height / stepY + 1L)
                : pixels(header.frame().getSize());
        return decoded * header.cost().heapPerPixel()
                + pixels(result) * Integer.BYTES
                + ((long) header.size().width + result.width) * BYTES_PER_COLUMN;
    }

    long totalBytes() {
        return heapBytes() + pixels(header.frame().getSize()) * header.cost().nativePerPixel();
    }
}
