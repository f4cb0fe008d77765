package org.pentaflow.io.hdf5;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.parallel.Communicator;

/**
 * An HDF5 file of two-dimensional datasets and scalar attributes. With a communicator every method is collective, and
 * attributes must be the same on all ranks; without one, MPI need not have started. Every byte written is under a checksum.
 */
public final class Hdf5File implements AutoCloseable {
    private static final int CHUNK_ROWS = 8192;
    /** More than the headers and attributes that go with one dataset. */
    private static final int HEADER_BYTES = 8192;

    private static final int ROWS_AT_ONCE = 1 << 16;
    private static final long DEFAULT = Hdf5.H5P_DEFAULT();

    private interface Transfer {
        int run(long set, long memory, long space, long options);
    }

    private final Path path;
    private final @Nullable Communicator comm;

    private final long file;
    private final byte[] fileName;
    private long reserved;

    private Hdf5File(Path path, @Nullable Communicator comm, @Nullable Path draft) {
        boolean create = draft != null;
        this.path = path;
        this.comm = comm;

        fileName = (Objects.requireNonNullElse(draft, path).toAbsolutePath() + "\0").getBytes(StandardCharsets.UTF_8);
        try (Handles handles = handles(create ? "write" : "read")) {
            if (create) {
                reserve(handles, 0);
                // MPI must create a shared file itself, or its hints for striping would come too late.
                if (isShared()) {
                    Objects.requireNonNull(comm).onRoot(() -> Folders.delete(Objects.requireNonNull(draft)));
                }
            }
            long access = handles.keep(Hdf5.H5Pcreate(Hdf5.H5P_FILE_ACCESS()));
            if (isShared()) {
                handles.check(
                        Hdf5.glueUseMpi(access, Objects.requireNonNull(comm).handle()));
            }
            if (create) {
                handles.check(Hdf5.glueChecksumMetadata(access));
            }

            file = handles.check(Hdf5.glueOpen(fileName, create, isShared(), access));
        }
    }

    public static String libraryVersion() {
        return Hdf5.glueVersion();
    }

    /** Writes a whole file, which replaces any earlier one only once it is complete and on disk. */
    public static void write(Path path, @Nullable Communicator comm, FileFormat format, Consumer<Hdf5File> content) {
        write(path, comm, format, content, () -> {});
    }

    /** @param makeRoom runs on one rank, once the new file is on disk and just before it takes the name */
    public static void write(
            Path path, @Nullable Communicator comm, FileFormat format, Consumer<Hdf5File> content, Runnable makeRoom) {
        Path draft = comm == null || comm.size() == 1
                ? AtomicFile.draftOf(path)
                : AtomicFile.draftOf(path, (long) comm.max((double) System.currentTimeMillis()));
        try {
            try (Hdf5File file = new Hdf5File(path, comm, draft)) {
                file.setText("format", format.name());
                file.setNumber("format_version", format.version());
                content.accept(file);
            }
            // Each node holds what its own ranks have written.
            Objects.<Ensemble>requireNonNullElse(comm, Ensemble.ALONE).agreeing(() -> AtomicFile.flush(draft));
        } catch (InputException e) {
            draft.toFile().delete();
            throw e;
        }
        Runnable publish = () -> {
            makeRoom.run();
            Folders.rename(draft, path);
        };
        if (comm == null) {
            publish.run();
        } else {
            comm.onRoot(publish);
        }
    }

    /** Opens a file of one of these kinds. */
    public static Hdf5File open(Path path, @Nullable Communicator comm, FileFormat... formats) {
        Hdf5File file = new Hdf5File(path, comm, null);
        try {
            String kind = file.hasAttribute("format") ? file.text("format") : "foreign HDF5";
            FileFormat format = Arrays.stream(formats)
                    .filter(known -> known.name().equals(kind))
                    .findFirst()
                    .orElseThrow(() ->
                            new InputException(path + ": this is a " + kind + " file, not a " + formats[0].name()));
            double version = file.number("format_version");
            if (version > format.version()) {
                throw new InputException(path + ": a newer Pentaflow wrote this file, in format version "
                        + Places.number(version) + "; this one reads up to version " + format.version());
            }
            return file;
        } catch (InputException e) {
            file.close();
            throw e;
        }
    }

    public Path path() {
        return path;
    }

    /** The ranks' rows follow one another in the dataset. */
    public void put(String name, double[] rows, int width) {
        long type = Hdf5.H5T_NATIVE_DOUBLE();
        double[] values = rows.length == 0 ? new double[1] : rows;
        put(
                name,
                type,
                rows.length / width,
                width,
                at -> rows[at],
                (set, memory, space, options) -> Hdf5.H5Dwrite(set, type, memory, space, options, values));
    }

    public void put(String name, int[] rows, int width) {
        long type = Hdf5.H5T_NATIVE_INT();
        int[] values = rows.length == 0 ? new int[1] : rows;
        put(
                name,
                type,
                rows.length / width,
                width,
                at -> rows[at],
                (set, memory, space, options) -> Hdf5.H5Dwrite(set, type, memory, space, options, values));
    }

    /** A small table that all ranks hold alike. */
    public void putShared(String name, double[] rows, int width) {
        put(name, comm == null || comm.isRoot() ? rows : new double[0], width);
    }

    /** Text of any length, as a dataset of code points. */
    public void putSharedText(String name, String text) {
        put(name, comm == null || comm.isRoot() ? text.codePoints().toArray() : new int[0], 1);
    }

    public boolean has(String name) {
        try (Handles handles = handles("read " + name)) {
            return handles.check(Hdf5.H5Lexists(file, name, DEFAULT)) > 0;
        }
    }

    public int rows(String name) {
        return shape(name)[0];
    }

    public int width(String name) {
        return shape(name)[1];
    }

    public double[] doubles(String name) {
        return doubles(name, 0, rows(name));
    }

    /** The ranks' runs of rows must make up the dataset. */
    public double[] doubles(String name, int first, int count) {
        double[] values = unchecked(name, first, count);
        check(name, count, Checksum.of((long) first * width(name), values.length, at -> values[at]));
        return values;
    }

    /** Reads a dataset piece by piece, and fails if it is damaged. */
    public void verify(String name) {
        int rows = rows(name);
        long sum = 0;
        for (long first = 0; first < rows; first += ROWS_AT_ONCE) {
            double[] values = unchecked(name, (int) first, (int) Math.min(ROWS_AT_ONCE, rows - first));
            sum += Checksum.of(first * width(name), values.length, at -> values[at]);
        }
        check(name, rows, sum);
    }

    private double[] unchecked(String name, int first, int count) {
        int width = width(name);
        double[] values = new double[length(name, count, width)];
        double[] target = count == 0 ? new double[1] : values;
        get(
                name,
                first,
                count,
                width,
                (set, memory, space, options) ->
                        Hdf5.H5Dread(set, Hdf5.H5T_NATIVE_DOUBLE(), memory, space, options, target));
        return values;
    }

    public int[] ints(String name) {
        return ints(name, 0, rows(name));
    }

    public int[] ints(String name, int first, int count) {
        int width = width(name);
        int[] values = new int[length(name, count, width)];
        int[] target = count == 0 ? new int[1] : values;
        get(
                name,
                first,
                count,
                width,
                (set, memory, space, options) ->
                        Hdf5.H5Dread(set, Hdf5.H5T_NATIVE_INT(), memory, space, options, target));
        check(name, count, Checksum.of((long) first * width, values.length, at -> values[at]));
        return values;
    }

    public String sharedText(String name) {
        int[] points = Arrays.stream(ints(name))
                .map(point -> Character.isValidCodePoint(point) ? point : '?')
                .toArray();
        return new String(points, 0, points.length);
    }

    public void setNumber(String name, double value) {
        try (Handles handles = handles("write")) {
            long type = Hdf5.H5T_NATIVE_DOUBLE();
            handles.check(Hdf5.H5Awrite(newAttribute(handles, name, type), type, new double[] {value}));
        }
    }

    public void setText(String name, String value) {
        try (Handles handles = handles("write")) {
            byte[] bytes = (value + "\0").getBytes(StandardCharsets.UTF_8);
            long type = handles.keep(Hdf5.H5Tcopy(Hdf5.H5T_C_S1()));
            Hdf5.H5Tset_size(type, bytes.length);
            Hdf5.H5Tset_cset(type, Hdf5.H5T_CSET_UTF8());
            handles.check(Hdf5.H5Awrite(newAttribute(handles, name, type), type, bytes));
        }
    }

    public boolean hasAttribute(String name) {
        try (Handles handles = handles("read " + name)) {
            return handles.check(Hdf5.H5Aexists(file, name)) > 0;
        }
    }

    public double number(String name) {
        try (Handles handles = handles("read " + name)) {
            double[] value = new double[1];
            handles.check(Hdf5.H5Aread(scalarAttribute(handles, name), Hdf5.H5T_NATIVE_DOUBLE(), value));
            return value[0];
        }
    }

    public String text(String name) {
        try (Handles handles = handles("read " + name)) {
            long attribute = scalarAttribute(handles, name);
            long type = handles.keep(Hdf5.H5Aget_type(attribute));
            byte[] bytes = new byte[length(name, (int) Hdf5.H5Tget_size(type), 1)];
            handles.check(Hdf5.H5Aread(attribute, type, bytes));
            return new String(bytes, StandardCharsets.UTF_8).replace("\0", "");
        }
    }

    public InputException damaged(String what) {
        return new InputException(path + ": the file is damaged: " + what);
    }

    @Override
    public void close() {
        try (Handles handles = handles("close")) {
            handles.check(Hdf5.H5Fclose(file));
        }
    }

    private Handles handles(String action) {
        return new Handles(path, comm, action);
    }

    /** If one rank met a full disk within a collective call, the others would wait in it for ever. Closing trims a shared file. */
    private void reserve(Handles handles, long bytes) {
        reserved += bytes + HEADER_BYTES;
        handles.check(comm == null || comm.isRoot() ? Hdf5.glueReserve(fileName, reserved, isShared()) : 0);
    }

    /** One rank needs no MPI-IO, which is slow to start. */
    private boolean isShared() {
        return comm != null && comm.size() > 1;
    }

    private long newAttribute(Handles handles, String name, long type) {
        long space = handles.keep(Hdf5.H5Screate(Hdf5.H5S_SCALAR()));
        return handles.keep(Hdf5.H5Acreate2(file, name, type, space, DEFAULT, DEFAULT));
    }

    private long scalarAttribute(Handles handles, String name) {
        long attribute = handles.keep(Hdf5.H5Aopen(file, name, DEFAULT));
        if (Hdf5.H5Sget_simple_extent_ndims(handles.keep(Hdf5.H5Aget_space(attribute))) != 0) {
            throw damaged(name + " is not a single value");
        }
        return attribute;
    }

    private int[] shape(String name) {
        try (Handles handles = handles("read " + name)) {
            long space = handles.keep(Hdf5.H5Dget_space(handles.keep(Hdf5.H5Dopen2(file, name, DEFAULT))));
            long[] shape = {-1, -1};
            if (Hdf5.H5Sget_simple_extent_ndims(space) == 2) {
                Hdf5.H5Sget_simple_extent_dims(space, shape, null);
            }
            // We never compress, so no dataset has more entries than its file has bytes.
            if (shape[0] < 0
                    || shape[0] > Integer.MAX_VALUE
                    || shape[1] < 1
                    || (double) shape[0] * shape[1] > path.toFile().length()) {
                throw damaged(name + " has an impossible shape");
            }
            return new int[] {(int) shape[0], (int) shape[1]};
        }
    }

    private int length(String name, int rows, int width) {
        if (rows < 0 || (long) rows * width > Integer.MAX_VALUE - 8) {
            throw new InputException(path + ": " + name + " has more than 2^31 entries for one process");
        }
        return rows * width;
    }

    private void put(String name, long type, int count, int width, IntToDoubleFunction entries, Transfer transfer) {
        long total = comm == null ? count : comm.sum(count);
        long first = comm == null ? 0 : comm.sumBefore(count);
        try (Handles handles = handles("write")) {
            // The last chunk is stored whole, and each has a checksum and an entry in the index.
            long chunks = (total + CHUNK_ROWS - 1) / CHUNK_ROWS;
            long rows = total + 16 * chunks;
            reserve(handles, rows * width * Hdf5.H5Tget_size(type));
            long space = handles.keep(Hdf5.H5Screate_simple(2, new long[] {total, width}, null));
            long creation = handles.keep(Hdf5.H5Pcreate(Hdf5.H5P_DATASET_CREATE()));
            if (total > 0) {
                Hdf5.H5Pset_chunk(creation, 2, new long[] {(total + chunks - 1) / chunks, width});
                Hdf5.H5Pset_fletcher32(creation);
            }
            long set = handles.keep(Hdf5.H5Dcreate2(file, name, type, space, DEFAULT, creation, DEFAULT));
            if (total > 0) {
                transfer(handles, set, first, count, width, isShared(), transfer);
            }
        }
        long part = Checksum.of(first * width, count * width, entries);
        setText(Checksum.attributeOf(name), Long.toHexString(comm == null ? part : comm.sum(part)));
    }

    /** Checks what has just been read: the whole dataset on each rank, or one slice of it on each. */
    private void check(String name, int count, long part) {
        int rows = rows(name);
        boolean isWhole = comm == null || !comm.any(count != rows);
        if (hasAttribute(Checksum.attributeOf(name))) {
            boolean differs = !text(Checksum.attributeOf(name))
                    .equals(Long.toHexString(comm == null || isWhole ? part : comm.sum(part)));
            if (comm == null ? differs : comm.any(differs)) {
                throw damaged(name + " does not match its checksum");
            }
        }
    }

    /** Reads are independent: a rank that meets a bad checksum then leaves none of the others waiting. */
    private void get(String name, int first, int count, int width, Transfer transfer) {
        try (Handles handles = handles("read " + name)) {
            transfer(handles, handles.keep(Hdf5.H5Dopen2(file, name, DEFAULT)), first, count, width, false, transfer);
        }
    }

    private static void transfer(
            Handles handles, long set, long first, long count, int width, boolean collective, Transfer transfer) {
        long[] shape = {count, width};
        long space = handles.keep(Hdf5.H5Dget_space(set));
        long memory = handles.keep(Hdf5.H5Screate_simple(2, shape, null));
        long options = handles.keep(Hdf5.H5Pcreate(Hdf5.H5P_DATASET_XFER()));
        if (collective) {
            Hdf5.H5Pset_dxpl_mpio(options, Hdf5.H5FD_MPIO_COLLECTIVE());
        }
        if (count == 0) {
            Hdf5.H5Sselect_none(space);
            Hdf5.H5Sselect_none(memory);
        } else {
            Hdf5.H5Sselect_hyperslab(space, Hdf5.H5S_SELECT_SET(), new long[] {first, 0}, null, shape, null);
        }
        handles.check(transfer.run(set, memory, space, options));
    }
}
