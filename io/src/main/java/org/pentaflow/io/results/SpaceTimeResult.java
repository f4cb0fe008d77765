package org.pentaflow.io.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.dg.DgCut;
import org.pentaflow.core.dg.LagrangeBasis;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Section;
import org.pentaflow.io.hdf5.FileFormat;
import org.pentaflow.io.hdf5.Hdf5File;
import org.pentaflow.io.mesh.MeshFile;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.MeshSlice;

/**
 * A solution on a whole space-time mesh.
 *
 * @param degree 0 if the fields have a row for each vertex; otherwise they have one for each Lagrange node of each cell
 */
public record SpaceTimeResult(SimplexMesh mesh, int degree, List<NodalField> fields) {
    public static final FileFormat FORMAT = new FileFormat("pentaflow space-time result", 1);

    /** Collective. The fields follow the slice's vertices or cells. */
    public static void write(Path path, Communicator comm, MeshSlice slice, int degree, List<NodalField> fields) {
        Hdf5File.write(path, comm, FORMAT, file -> {
            MeshFile.put(file, slice);
            file.setNumber("degree", degree);
            FieldDatasets.putAll(file, fields);
        });
    }

    /** A mesh file reads as a result with no fields. */
    public static SpaceTimeResult read(Path path) {
        try (Hdf5File file = Hdf5File.open(path, null, FORMAT, MeshFile.FORMAT)) {
            SimplexMesh mesh = MeshFile.get(file);
            return file.hasAttribute("fields")
                    ? new SpaceTimeResult(mesh, (int) file.number("degree"), FieldDatasets.getAll(file))
                    : new SpaceTimeResult(mesh, 0, List.of());
        }
    }

    /** The fields on a cut through the mesh, and the time of each of its points as the field t. */
    public Snapshot on(Section section, double time) {
        int d = mesh.dimension();
        List<NodalField> cut = new ArrayList<>();
        if (degree > 0) {
            DgCut pieces = new DgCut(mesh, section, new LagrangeBasis(d, degree));
            fields.forEach(field -> cut.add(field.with(pieces.sample(field.values(), field.width()))));
            cut.add(NodalField.scalar("t", pieces.times(mesh)));
            return new Snapshot(
                    time,
                    NodalField.padded(pieces.coordinates(), d - 1),
                    d,
                    IntStream.range(0, pieces.pointCount()).toArray(),
                    cut);
        }
        fields.forEach(field -> cut.add(field.with(section.interpolate(field.values(), field.width()))));
        double[] places = section.interpolate(mesh.coordinates(), d);
        cut.add(NodalField.scalar(
                "t",
                IntStream.range(0, places.length / d)
                        .mapToDouble(point -> places[point * d + d - 1])
                        .toArray()));
        return new Snapshot(
                time,
                NodalField.padded(section.mesh().coordinates(), d - 1),
                d,
                section.mesh().cells(),
                cut);
    }
}
