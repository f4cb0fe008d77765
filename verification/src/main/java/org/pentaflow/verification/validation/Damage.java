package org.pentaflow.verification.validation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.pentaflow.io.checkpoint.Checkpoint;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;

/** What failing disks and nodes do to a file. */
public final class Damage {
    /** HDF5 stores a chunk's own checksum after its entries. */
    private static final int FLETCHER_BYTES = 4;

    private Damage() {}

    /** Damages a checkpoint, and tells how. */
    static String doTo(Path checkpoint, Random random) throws IOException {
        int kind = random.nextInt(4);
        if (kind == 0) {
            String table;
            try (Hdf5File file = Hdf5File.open(checkpoint, null, Checkpoint.FORMAT)) {
                List<String> tables = file.sharedText("tables")
                        .lines()
                        .filter(name -> name.contains("state"))
                        .toList();
                table = tables.get(random.nextInt(tables.size()));
            }
            zero(checkpoint, Checkpoint.FORMAT, table);
            return table + " zeroed";
        }
        byte[] bytes = Files.readAllBytes(checkpoint);
        int at = random.nextInt(bytes.length);
        int end = Math.min(bytes.length, at + (1 << random.nextInt(3, 14)));
        if (kind == 1) {
            Arrays.fill(bytes, at, end, (byte) 0);
        } else if (kind == 2) {
            bytes[at] ^= (byte) (1 << random.nextInt(8));
        }
        Files.write(checkpoint, kind == 3 ? Arrays.copyOf(bytes, at) : bytes);
        return kind == 1
                ? "bytes " + at + " to " + end + " zeroed"
                : kind == 2 ? "a bit of byte " + at + " flipped" : "cut at byte " + at;
    }

    /** Zeroes a dataset of doubles that has one chunk, as if that had never reached the disk. */
    public static void zero(Path path, FileFormat format, String dataset) throws IOException {
        double[] values;
        try (Hdf5File file = Hdf5File.open(path, null, format)) {
            values = file.doubles(dataset);
        }
        ByteBuffer chunk = ByteBuffer.allocate(values.length * Double.BYTES).order(ByteOrder.nativeOrder());
        chunk.asDoubleBuffer().put(values);
        byte[] bytes = Files.readAllBytes(path);
        int at = new String(bytes, StandardCharsets.ISO_8859_1)
                .indexOf(new String(chunk.array(), StandardCharsets.ISO_8859_1));
        Arrays.fill(bytes, at, at + chunk.capacity() + FLETCHER_BYTES, (byte) 0);
        Files.write(path, bytes);
    }
}
