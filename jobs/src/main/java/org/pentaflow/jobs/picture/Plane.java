package org.pentaflow.jobs.picture;

import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.slice.Hyperplane;
import org.pentaflow.core.slice.Section;
import org.pentaflow.core.slice.Slicer;

/** A plane across one axis, on which a 3D result is shown. */
public record Plane(int axis, double offset) {
    /** Across the shortest side, through the centre of the values' departures from their mean. */
    public static Plane through(SimplexMesh mesh, double[] values) {
        Bounds bounds = Bounds.of(mesh.coordinates(), 3);
        int axis = IntStream.of(2, 1, 0)
                .boxed()
                .min(Comparator.comparingDouble(each -> (double) (float) bounds.extent(each)))
                .orElseThrow();
        return across(axis, mesh, values);
    }

    /** Through the same centre. */
    public static Plane across(int axis, SimplexMesh mesh, double[] values) {
        Bounds bounds = Bounds.of(mesh.coordinates(), 3);
        double mean = DoubleStream.of(values).average().orElse(0);
        double moment = 0;
        double total = 0;
        for (int point = 0; point < values.length; point++) {
            double weight = Math.pow(values[point] - mean, 2) + 1e-100;
            moment += weight * mesh.coordinates()[3 * point + axis];
            total += weight;
        }
        return new Plane(
                axis, Double.isFinite(moment / total) ? moment / total : bounds.low()[axis] + bounds.extent(axis) / 2);
    }

    public Section cut(SimplexMesh mesh) {
        double[] normal = new double[3];
        normal[axis] = 1;
        return Slicer.cut(mesh, new Hyperplane(normal, offset, Bounds.of(mesh.coordinates(), 3)));
    }

    public String describe() {
        return "xyz".charAt(axis) + " = " + Places.number(offset);
    }
}
