package org.pentaflow.io.checkpoint;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Notes;
import org.pentaflow.io.Folders;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Slices;

/** Named values, and tables whose rows are spread over the ranks in {@link Slices}. Every byte is under a checksum. */
public final class Checkpoint implements Notes {
    public static final FileFormat FORMAT = new FileFormat("pentaflow checkpoint", 1);

    private record Table(double[] rows, int width) {}

    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, Table> tables = new LinkedHashMap<>();

    /** Collective. Each rank gets its slice of every table. */
    public static Checkpoint read(Path path, Communicator comm) {
        try (Hdf5File file = Hdf5File.open(path, comm, FORMAT)) {
            Checkpoint checkpoint = valuesOf(file);
            for (String name : tableNames(file)) {
                Slices slices = new Slices(file.rows(name), comm.size());
                checkpoint.put(
                        name,
                        file.doubles(name, slices.first(comm.rank()), slices.count(comm.rank())),
                        file.width(name));
            }
            return checkpoint;
        }
    }

    /** Reads the whole file, which fails if it is damaged, but keeps only the values. */
    public static Checkpoint verify(Path path) {
        try (Hdf5File file = Hdf5File.open(path, null, FORMAT)) {
            tableNames(file).forEach(file::verify);
            return valuesOf(file);
        }
    }

    /** Collective. The file that was there becomes {@code previous}, once the new one is safe. */
    public void write(Path path, Path previous, Communicator comm) {
        Hdf5File.write(
                path,
                comm,
                FORMAT,
                file -> {
                    file.putSharedText(
                            "values",
                            values.entrySet().stream()
                                    .map(entry -> entry.getKey() + "=" + entry.getValue() + "\n")
                                    .collect(Collectors.joining()));
                    file.putSharedText("tables", String.join("\n", tables.keySet()));
                    tables.forEach((name, table) -> file.put(name, table.rows(), table.width()));
                },
                () -> Folders.rename(path, previous));
    }

    /** A number, or a line of text; the same on all ranks. */
    @Override
    public void set(String name, Object value) {
        values.put(name, value.toString());
    }

    public void put(String name, double[] rows, int width) {
        tables.put(name, new Table(rows, width));
    }

    public void put(String name, int[] rows, int width) {
        put(name, IntStream.of(rows).asDoubleStream().toArray(), width);
    }

    public int[] wholeTable(String name) {
        return DoubleStream.of(table(name)).mapToInt(value -> (int) value).toArray();
    }

    /** Empty if absent. */
    public String text(String name) {
        return values.getOrDefault(name, "");
    }

    public double number(String name) {
        return Double.parseDouble(Objects.requireNonNull(values.get(name), name));
    }

    /** For a value that earlier releases did not write. */
    @Override
    public double number(String name, double ifAbsent) {
        return values.containsKey(name) ? number(name) : ifAbsent;
    }

    /** The values whose names start with a prefix, by the rest of their names. */
    public Map<String, String> section(String prefix) {
        Map<String, String> section = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                section.put(name.substring(prefix.length()), value);
            }
        });
        return section;
    }

    /** Empty if an earlier release did not write it. */
    public Optional<double[]> tableIfAny(String name) {
        return Optional.ofNullable(tables.get(name)).map(Table::rows);
    }

    public double[] table(String name) {
        return Objects.requireNonNull(tables.get(name), name).rows();
    }

    private static List<String> tableNames(Hdf5File file) {
        return file.sharedText("tables").lines().toList();
    }

    private static Checkpoint valuesOf(Hdf5File file) {
        Checkpoint checkpoint = new Checkpoint();
        for (String line : file.sharedText("values").lines().toList()) {
            String[] pair = line.split("=", 2);
            if (pair.length < 2) {
                throw file.damaged("one of its values has no name");
            }
            checkpoint.set(pair[0], pair[1]);
        }
        return checkpoint;
    }
}
