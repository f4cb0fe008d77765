package org.pentaflow.io.results;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.mesh.Orientation;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.Folders;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Directory;

/**
 * results.xdmf and the HDF5 files in results/: a shared mesh, and one file for each step. Every file appears whole and
 * the XDMF comes last, so the series opens whenever a run is killed. All is collective.
 */
public final class ResultSeries {
    public static final FileFormat FORMAT = new FileFormat("pentaflow result", 1);

    private static final String MESH = "results/mesh.h5";
    private static final String INDEX = "results.xdmf";
    private static final List<String> TOPOLOGIES = List.of("Polyline", "Triangle", "Tetrahedron");

    private final Communicator comm;
    private final Path folder;
    private final int dimension;
    /** The XDMF of each step, on rank 0. */
    private final StringBuilder grids = new StringBuilder();

    private final String meshFingerprint;
    private int lastStep = -1;

    /** @param meshFingerprint tells later runs whether they can start from these results */
    public ResultSeries(Communicator comm, Path folder, int dimension, String meshFingerprint) {
        this.comm = comm;
        this.folder = folder;
        this.dimension = dimension;
        this.meshFingerprint = meshFingerprint;
        comm.onRoot(() -> Folders.create(folder.resolve("results")));
    }

    /** The files of a folder's series, by step. Not collective. */
    public static NavigableMap<Integer, Path> steps(Path folder) {
        NavigableMap<Integer, Path> steps = new TreeMap<>();
        for (Path file : Folders.list(folder.resolve("results"), "step-\\d{1,9}\\.h5")) {
            steps.put(Integer.valueOf(String.valueOf(file.getFileName()).replaceAll("step-|\\.h5", "")), file);
        }
        return steps;
    }

    /** The file of the mesh that a step has, unless it has cells of its own. */
    public static Path meshBeside(Path step) {
        return step.resolveSibling("mesh.h5");
    }

    /** Whether the last step of a folder's series has points of its own. Not collective. */
    public static boolean moves(Path folder) {
        try (Hdf5File last = Hdf5File.open(steps(folder).lastEntry().getValue(), null, FORMAT)) {
            return last.has("points");
        }
    }

    /** Goes on with the series in the folder, without its steps after the given one. */
    public void keepUpTo(int step) {
        comm.onRoot(() -> {
            NavigableMap<Integer, Path> steps = steps(folder);
            grids.setLength(0);
            lastStep = -1;
            steps.headMap(step, true).keySet().forEach(this::addGrid);
            if (grids.isEmpty()) {
                Folders.delete(folder.resolve(INDEX));
            } else {
                writeIndex();
            }
            steps.tailMap(step, false).values().forEach(Folders::delete);
        });
        lastStep = (int) comm.max(comm.isRoot() ? lastStep : -1);
    }

    /** -1 before the first. */
    public int lastStep() {
        return lastStep;
    }

    /** The mesh of all steps that bring none of their own. Cells hold global vertex numbers. */
    public void writeMesh(double[] coordinates, int[] cells) {
        int[] oriented = oriented(coordinates, cells);

        Hdf5File.write(folder.resolve(MESH), comm, FORMAT, file -> putMesh(file, coordinates, oriented));
    }

    /** Each rank gives a run of the points. The coordinates or the cells may be those of this step alone. */
    public void write(
            int step, double time, List<NodalField> fields, double @Nullable [] coordinates, int @Nullable [] cells) {
        int[] oriented = cells == null ? null : oriented(Objects.requireNonNull(coordinates), cells);
        Hdf5File.write(folder.resolve(nameOf(step)), comm, FORMAT, file -> {
            file.setNumber("time", time);
            file.setText("mesh", meshFingerprint);
            FieldDatasets.putAll(file, fields);
            putMesh(file, coordinates, oriented);
        });
        comm.onRoot(() -> {
            addGrid(step);
            writeIndex();
        });
        lastStep = step;
    }

    private int[] oriented(double[] coordinates, int[] cells) {
        BitSet isUsed = new BitSet();
        IntStream.of(cells).forEach(isUsed::set);
        int[] used = isUsed.stream().toArray();
        double[] points =
                Directory.ofRuns(comm, coordinates.length / dimension, used).fetch(coordinates, dimension);
        int[] corners = new int[cells.length];
        Arrays.setAll(corners, at -> Arrays.binarySearch(used, cells[at]));
        return Orientation.positive(cells, dimension, corners, points, dimension);
    }

    private void putMesh(Hdf5File file, double @Nullable [] coordinates, int @Nullable [] cells) {
        if (coordinates != null) {
            file.put("points", NodalField.padded(coordinates, dimension), 3);
        }
        if (cells != null) {
            file.put("cells", cells, dimension + 1);
        }
    }

    private static String nameOf(int step) {
        return String.format(Locale.ROOT, "results/step-%06d.h5", step);
    }

    private int sharedCells() {
        try (Hdf5File file = Hdf5File.open(folder.resolve(MESH), null, FORMAT)) {
            return file.rows("cells");
        }
    }

    private void addGrid(int step) {
        String name = nameOf(step);
        lastStep = step;
        try (Hdf5File file = Hdf5File.open(folder.resolve(name), null, FORMAT)) {
            List<String> fields = List.of(file.text("fields").split(" "));
            int points = file.rows(fields.get(0));
            long cells = file.has("cells") ? file.rows("cells") : sharedCells();
            grids.append(String.format(
                    Locale.ROOT,
                    """
                          <Grid Name="flow" GridType="Uniform">
                            <Time Value="%s"/>
                            <Topology TopologyType="%s" NumberOfElements="%d" NodesPerElement="%d">%s</Topology>
                            <Geometry GeometryType="XYZ">%s</Geometry>
                    """,
                    file.number("time"),
                    TOPOLOGIES.get(dimension - 1),
                    cells,
                    dimension + 1,
                    item(file.has("cells") ? name : MESH, "cells", cells, dimension + 1),
                    item(file.has("points") ? name : MESH, "points", points, 3)));
            for (String field : fields) {
                int width = file.width(field);
                grids.append("        <Attribute Name=\"" + field + "\" Center=\"Node\" AttributeType=\""
                        + (width == 1 ? "Scalar" : "Vector") + "\">" + item(name, field, points, width)
                        + "</Attribute>\n");
            }
            grids.append("      </Grid>\n");
        }
    }

    private static String item(String file, String dataset, long rows, int width) {
        String type =
                dataset.equals("cells") ? "NumberType=\"Int\" Precision=\"4\"" : "NumberType=\"Float\" Precision=\"8\"";
        return "<DataItem Format=\"HDF\" " + type + " Dimensions=\"" + rows + " " + width + "\">" + file + ":/"
                + dataset + "</DataItem>";
    }

    private void writeIndex() {
        AtomicFile.writeText(folder.resolve(INDEX), """
                <?xml version="1.0" encoding="UTF-8"?>
                <Xdmf Version="3.0">
                  <Domain>
                    <Grid Name="results" GridType="Collection" CollectionType="Temporal">
                %s    </Grid>
                  </Domain>
                </Xdmf>
                """.formatted(grids));
    }
}
