package org.pentaflow.io.stl;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.io.FileErrors;

/** Reads STL files, text or binary. The normals that they give are not used. */
public final class StlReader {
    /** Bytes: 80 of any content, and the number of triangles. */
    private static final int HEADER = 84;

    /** Bytes: a normal and three corners as floats, and two to spare. */
    private static final int TRIANGLE = 50;

    private static final long MOST_BYTES = 1L << 30;
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern END = Pattern.compile("^end\\s++");
    private static final Pattern NUMBER = Pattern.compile("[-+]?+(\\d++\\.?+\\d*+|\\.\\d++)([ed][-+]?+\\d++)?+");

    private StlReader() {}

    /** Gives {@code [triangle][corner][axis]}. */
    public static double[] read(Path file) {
        byte[] bytes;
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(file + ": larger than the limit of 1 GiB; export it with fewer triangles");
            }
            bytes = Files.readAllBytes(file);
        } catch (IOException e) {
            throw FileErrors.cannot("read", file, e);
        }
        double[] points = isBinary(bytes) ? binary(file, bytes) : text(file, bytes);
        if (points.length == 0) {
            throw new InputException(file + ": it holds no triangles");
        }
        for (int at = 0; at < points.length; at++) {
            if (!Float.isFinite((float) points[at])) {
                throw new InputException(file + ": triangle " + (at / 9 + 1) + " has a coordinate that is not finite");
            }
        }
        return points;
    }

    /** Binary files may start with "solid" too. But their count, or a first normal, has bytes that no text has. */
    private static boolean isBinary(byte[] bytes) {
        return bytes.length >= HEADER
                && !isUtf16(bytes)
                && IntStream.range(HEADER - 1, Math.min(bytes.length, HEADER + TRIANGLE))
                        .anyMatch(at -> Byte.toUnsignedInt(bytes[at]) < '\t')
                && !new String(bytes, 0, Math.min(bytes.length, HEADER + TRIANGLE), StandardCharsets.ISO_8859_1)
                        .contains("endsolid");
    }

    private static boolean isUtf16(byte[] bytes) {
        return bytes.length >= 2 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
    }

    private static double[] binary(Path file, byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int announced = buffer.getInt(HEADER - 4);
        int present = (bytes.length - HEADER) / TRIANGLE;
        // Some writers pad the file with one byte over and over, and some that write as they go leave the count at 0.
        int filled = present;
        while (filled > Math.max(0, announced) && isPadding(bytes, HEADER + (filled - 1) * TRIANGLE)) {
            filled--;
        }
        int count = announced == 0 ? filled : announced;
        if (filled != count) {
            throw new InputException(
                    file + ": as binary STL it announces " + Integer.toUnsignedString(count) + " triangles, but holds "
                            + present + (present < count ? "; it is cut off" : "") + "; export it again");
        }
        double[] points = new double[9 * count];
        Arrays.setAll(points, at -> buffer.getFloat(HEADER + at / 9 * TRIANGLE + 4 * (3 + at % 9)));
        return points;
    }

    private static boolean isPadding(byte[] bytes, int first) {
        return IntStream.range(first, first + TRIANGLE).allMatch(at -> bytes[at] == bytes[first]);
    }

    private static double[] text(Path file, byte[] bytes) {
        Iterator<String> lines = new String(bytes, isUtf16(bytes) ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8)
                .replace("\uFEFF", "")
                .lines()
                .iterator();
        DoubleStream.Builder points = DoubleStream.builder();
        boolean inSolid = false;
        int corners = 0;
        int line = 0;
        while (lines.hasNext()) {
            line++;
            String[] words = BLANKS.split(
                    END.matcher(lines.next().trim().strip().toLowerCase(Locale.ROOT))
                            .replaceFirst("end"),
                    -1);
            if (!inSolid && !words[0].isEmpty() && !words[0].equals("solid")) {
                throw mistake(file, line, "expected \"solid\", with which an STL file in text starts");
            }
            switch (words[0]) {
                case "solid" -> inSolid = true;
                case "endsolid", "facet", "endfacet" -> {
                    if (corners != (words[0].equals("endfacet") ? 3 : 0)) {
                        throw mistake(
                                file,
                                line,
                                "a facet needs 3 vertices and \"endfacet\"; this one has " + corners + " vertices");
                    }
                    corners = 0;
                    inSolid = !words[0].equals("endsolid");
                }
                case "vertex" -> {
                    if (words.length != 4 || !Arrays.stream(words, 1, 4).allMatch(NUMBER.asMatchPredicate())) {
                        throw mistake(
                                file,
                                line,
                                lines.hasNext()
                                        ? "a vertex needs three numbers, with decimal points"
                                        : "the file is cut off");
                    }
                    Arrays.stream(words, 1, 4)
                            .mapToDouble(word -> Double.parseDouble(word.replace('d', 'e')))
                            .forEach(points);
                    corners++;
                }
                case "", "outer", "endloop" -> {}
                default ->
                    throw mistake(file, line, lines.hasNext() ? "this line is not of STL" : "the file is cut off");
            }
        }
        if (inSolid) {
            throw mistake(file, line, "the file is cut off before \"endsolid\"");
        }
        return points.build().toArray();
    }

    private static InputException mistake(Path file, int line, String cause) {
        return new InputException(file + ":" + line + ": " + cause);
    }
}
