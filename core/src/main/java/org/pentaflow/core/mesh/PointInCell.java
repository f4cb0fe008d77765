package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where a point lies in a mesh. */
public record PointInCell(int cell, double[] barycentric) {
    private static final double TOLERANCE = 1e-9;

    /** Scans all cells, so it suits a few points. A point on the boundary counts as inside. */
    public static Optional<PointInCell> find(SimplexMesh mesh, double[] point) {
        return all(mesh, point).findFirst();
    }

    /** Every cell that holds the point. */
    public static Stream<PointInCell> all(SimplexMesh mesh, double[] point) {
        Simplex simplex = new Simplex(mesh.dimension());
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> boxHolds(mesh, cell, point))
                .mapToObj(cell -> {
                    simplex.load(mesh, cell);
                    return new PointInCell(
                            cell,
                            IntStream.range(0, mesh.corners())
                                    .mapToDouble(corner -> simplex.barycentric(corner, point))
                                    .toArray());
                })
                .filter(found -> Arrays.stream(found.barycentric).allMatch(share -> share > -TOLERANCE));
    }

    private static boolean boxHolds(SimplexMesh mesh, int cell, double[] point) {
        for (int axis = 0; axis < point.length; axis++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner < mesh.corners(); corner++) {
                double x = mesh.coordinates()[mesh.vertex(cell, corner) * point.length + axis];
                low = Math.min(low, x);
                high = Math.max(high, x);
            }
            double margin = mesh.corners() * TOLERANCE * (high - low);
            if (point[axis] < low - margin || point[axis] > high + margin) {
                return false;
            }
        }
        return true;
    }
}
