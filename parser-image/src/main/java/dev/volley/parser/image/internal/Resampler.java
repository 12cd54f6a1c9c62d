package dev.volley.parser.image.internal;

import java.util.Arrays;

/**
 * Scales with a triangle filter as wide as the reduction, so that every source pixel counts. Colours are weighted
 * by alpha, or a transparent pixel's would bleed. It works a row at a time, with no image in between.
 */
final class Resampler {
    private static final int CHANNELS = 4;

    private Resampler() {}

    /** The source pixels that make one result pixel along one axis. The weights add up to 1. */
    private static final class Taps {
        final int first;
        final float[] weights;

        Taps(int index, int from, int to) {
            double scale = (double) from / to;
            double radius = Math.max(1, scale);
            double centre = (index + 0.5) * scale;
            first = (int) Math.max(0, centre - radius + 0.5);
            weights = new float[(int) Math.min(from, centre + radius + 0.5) - first];
            double total = 0;
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (float) Math.max(0, 1 - Math.abs(first + i + 0.5 - centre) / radius);
                total += weights[i];
            }
            for (int i = 0; i < weights.length; i++) {
                weights[i] = (float) (weights[i] / total);
            }
        }
    }

    static void draw(Rows source, Canvas canvas) {
        int[] in = new int[source.width()];
        if (source.width() == canvas.width() && source.height() == canvas.height()) {
            for (int y = 0; y < canvas.height(); y++) {
                source.read(y, in);
                canvas.write(y, in);
            }
            return;
        }
        Taps[] columns = new Taps[canvas.width()];
        Arrays.setAll(columns, x -> new Taps(x, source.width(), canvas.width()));
        double[] sums = new double[in.length * CHANNELS];
        int[] out = new int[canvas.width()];
        for (int y = 0; y < canvas.height(); y++) {
            Taps rows = new Taps(y, source.height(), canvas.height());
            Arrays.fill(sums, 0);
            for (int i = 0; i < rows.weights.length; i++) {
                source.read(rows.first + i, in);
                add(in, rows.weights[i], sums);
            }
            for (int x = 0; x < out.length; x++) {
                out[x] = blend(sums, columns[x]);
            }
            canvas.write(y, out);
        }
    }

    private static void add(int[] row, double weight, double[] sums) {
        for (int x = 0, at = 0; x < row.length; x++, at += CHANNELS) {
            int argb = row[x];
            double alpha = weight * (argb >>> 24);
            sums[at] += alpha;
            sums[at + 1] += alpha * (argb >> 16 & 0xFF);
            sums[at + 2] += alpha * (argb >> 8 & 0xFF);
            sums[at + 3] += alpha * (argb & 0xFF);
        }
    }

    private static int blend(double[] sums, Taps taps) {
        double alpha = 0;
        double red = 0;
        double green = 0;
        double blue = 0;
        int at = taps.first * CHANNELS;
        for (float weight : taps.weights) {
            alpha += weight * sums[at];
            red += weight * sums[at + 1];
            green += weight * sums[at + 2];
            blue += weight * sums[at + 3];
            at += CHANNELS;
        }
        return alpha < 0.5
                ? 0
                : round(alpha) << 24 | round(red / alpha) << 16 | round(green / alpha) << 8 | round(blue / alpha);
    }

    private static int round(double channel) {
        return Math.min(0xFF, (int) (channel + 0.5));
    }
}
