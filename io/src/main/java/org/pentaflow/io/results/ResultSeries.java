package org.pentaflow.io.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pentaflow.io.AtomicFile;
import org.pentaflow.io.FileErrors;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.parallel.Communicator;

/**
 * results.xdmf and the HDF5 files in results/: a shared mesh, and one file for each step. Every file appears whole and
 * the XDMF comes last, so the series opens whenever a run is killed. All is collective.
 */
public final class ResultSeries {
    public static final FileFormat FORMAT = new FileFormat("pentaflow result", 1, false);

    private static final String MESH = "results/mesh.h5";
    private static final List<String> TOPOLOGIES = List.of("Polyline", "Triangle", "Tetrahedron");

    private final Communicator comm;
    private final Path folder;
    private final int dimension;
    /** The XDMF of each step, on rank 0. */
    private final StringBuilder grids = new StringBuilder();

    private long sharedCells;

    public ResultSeries(Communicator comm, Path folder, int dimension) {
        this.comm = comm;
        this.folder = folder;
        this.dimension = dimension;
        comm.onRoot(() -> {
            try {
                Files.createDirectories(folder.resolve("results"));
            } catch (IOException e) {
                throw FileErrors.cannot("create", folder.resolve("results"), e);
            }
        });
    }

    /** The mesh of all steps that bring none of their own. Cells hold global vertex numbers. */
    public void writeMesh(double[] coordinates, int[] cells) {
        sharedCells = comm.sum((long) cells.length / (dimension + 1));
        Hdf5File.write(folder.resolve(MESH), comm, FORMAT, file -> putMesh(file, coordinates, cells));
    }

    /** Each rank gives a run of the points. The coordinates or the cells may be those of this step alone. */
    public void write(
            int step, double time, List<NodalField> fields, double @Nullable [] coordinates, int @Nullable [] cells) {
        String name = String.format(Locale.ROOT, "results/step-%06d.h5", step);
        Hdf5File.write(folder.resolve(name), comm, FORMAT, file -> {
            file.setNumber("time", time);
            file.setText("fields", fields.stream().map(NodalField::name).collect(Collectors.joining(" ")));
            fields.forEach(field -> file.put(field.name(), field.values(), field.width()));
            putMesh(file, coordinates, cells);
        });
        comm.onRoot(() -> {
            addGrid(name);
            writeIndex();
        });
    }

    private void putMesh(Hdf5File file, double @Nullable [] coordinates, int @Nullable [] cells) {
        if (coordinates != null) {
            file.put("points", NodalField.padded(coordinates, dimension), 3);
        }
        if (cells != null) {
            file.put("cells", cells, dimension + 1);
        }
    }

    private void addGrid(String name) {
        try (Hdf5File file = Hdf5File.open(folder.resolve(name), null, FORMAT)) {
            List<String> fields = List.of(file.text("fields").split(" "));
            int points = file.rows(fields.get(0));
            long cells = file.has("cells") ? file.rows("cells") : sharedCells;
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
        AtomicFile.writeText(folder.resolve("results.xdmf"), """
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
