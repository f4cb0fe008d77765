package org.pentaflow.io.results;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pentaflow.core.equation.NodalField;
import org.pentaflow.io.hdf5.Hdf5File;

/**
 * Fields on a mesh of 1 to 3 dimensions, all in one place.
 *
 * @param points three coordinates each
 * @param cells {@code [cell][corner]}
 */
public record Snapshot(double time, double[] points, int corners, int[] cells, List<NodalField> fields) {
    /** Reads one of the {@link ResultSeries#steps}. */
    public static Snapshot read(Path step) {
        try (Hdf5File file = Hdf5File.open(step, null, ResultSeries.FORMAT)) {
            if (file.has("cells")) {
                return read(file, file);
            }
            try (Hdf5File shared = Hdf5File.open(ResultSeries.meshBeside(step), null, ResultSeries.FORMAT)) {
                return read(file, shared);
            }
        }
    }

    private static Snapshot read(Hdf5File step, Hdf5File mesh) {
        return new Snapshot(
                step.number("time"),
                (step.has("points") ? step : mesh).doubles("points"),
                mesh.width("cells"),
                mesh.ints("cells"),
                FieldDatasets.getAll(step));
    }

    public Optional<NodalField> field(String name) {
        return fields.stream().filter(field -> field.name().equals(name)).findFirst();
    }
}
