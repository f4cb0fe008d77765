package org.pentaflow.jobs.picture;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Pixels in a palette of one colour scale, onto which triangles are painted. */
final class Raster {
    /** Five stops of the viridis scale. */
    static final List<Integer> SCALE = List.of(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725);
    /** The palette is the background, the scale, and then the colour of edges. */
    private static final int SHADES = 64;

    private final int width;
    private final int height;
    /** Each row starts with PNG's filter byte. */
    private final byte[] rows;

    Raster(int width, int height) {
        this.width = width;
        this.height = height;
        rows = new byte[(width + 1) * height];
    }

    /** Corners are in pixels, and their shades from 0 to 1. */
    void fill(double[] x, double[] y, double[] shade) {
        double area = (x[1] - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (y[1] - y[0]);
        int right = (int) Math.min(width - 1, Math.max(x[0], Math.max(x[1], x[2])));
        int bottom = (int) Math.min(height - 1, Math.max(y[0], Math.max(y[1], y[2])));
        for (int row = (int) Math.max(0, Math.min(y[0], Math.min(y[1], y[2]))); row <= bottom; row++) {
            for (int column = (int) Math.max(0, Math.min(x[0], Math.min(x[1], x[2]))); column <= right; column++) {
                double second = ((column + 0.5 - x[0]) * (y[2] - y[0]) - (x[2] - x[0]) * (row + 0.5 - y[0])) / area;
                double third = ((x[1] - x[0]) * (row + 0.5 - y[0]) - (column + 0.5 - x[0]) * (y[1] - y[0])) / area;
                if (second >= -1e-9 && third >= -1e-9 && second + third <= 1 + 1e-9) {
                    double value = shade[0] + second * (shade[1] - shade[0]) + third * (shade[2] - shade[0]);
                    set(column, row, 1 + Math.max(0, Math.min(SHADES - 1, (int) (value * SHADES))));
                }
            }
        }
    }

    void outline(double[] x, double[] y) {
        for (int from = 0; from < 3; from++) {
            int to = (from + 1) % 3;
            int steps = 1 + (int) Math.hypot(x[to] - x[from], y[to] - y[from]);
            for (int k = 0; k < steps; k++) {
                set(
                        (int) (x[from] + (x[to] - x[from]) * k / steps),
                        (int) (y[from] + (y[to] - y[from]) * k / steps),
                        SHADES + 1);
            }
        }
    }

    /** Written here, since ImageIO needs native libraries that compute nodes often lack. */
    byte[] png() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes(HexFormat.of().parseHex("89504e470d0a1a0a"));
        chunk(
                file,
                "IHDR",
                ByteBuffer.allocate(13)
                        .putInt(width)
                        .putInt(height)
                        .put(new byte[] {8, 3})
                        .array());
        chunk(file, "PLTE", palette());
        Deflater deflater = new Deflater();
        deflater.setInput(rows);
        deflater.finish();
        byte[] packed = new byte[2 * rows.length + 64];
        chunk(file, "IDAT", Arrays.copyOf(packed, deflater.deflate(packed)));
        deflater.end();
        chunk(file, "IEND", new byte[0]);
        return file.toByteArray();
    }

    private void set(int column, int row, int colour) {
        rows[Math.min(row, height - 1) * (width + 1) + 1 + Math.min(column, width - 1)] = (byte) colour;
    }

    private static byte[] palette() {
        byte[] palette = new byte[3 * (SHADES + 2)];
        Arrays.fill(palette, (byte) 0xff);
        for (int at = 0; at < 3 * SHADES; at++) {
            int shade = at / 3;
            double place = (shade + 0.5) / SHADES * (SCALE.size() - 1);
            int shift = 16 - 8 * (at % 3);
            int below = SCALE.get((int) place) >> shift & 0xff;
            int above = SCALE.get((int) place + 1) >> shift & 0xff;
            palette[3 + at] = (byte) Math.round(below + place % 1 * (above - below));
        }
        return palette;
    }

    private static void chunk(ByteArrayOutputStream file, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(data.length + 12)
                .putInt(data.length)
                .put(type.getBytes(StandardCharsets.US_ASCII))
                .put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), 4, data.length + 4);
        file.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
