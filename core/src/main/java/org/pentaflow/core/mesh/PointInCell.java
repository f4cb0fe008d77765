package org.pentaflow.core.mesh;

import java.util.Arrays;
import java.util.Optional;

/** Where a point lies in a mesh. */
public record PointInCell(int cell, double[] barycentric) {
    private static final double TOLERANCE = 1e-9;

    /** Scans all cells, so it suits a few points. A point on the boundary counts as inside. */
    public static Optional<PointInCell> find(SimplexMesh mesh, double[] point) {
        Simplex simplex = new Simplex(mesh.dimension());
        double[] barycentric = new double[mesh.corners()];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            if (boxHolds(mesh, cell, point)) {
                simplex.load(mesh, cell);
                Arrays.setAll(barycentric, corner -> simplex.barycentric(corner, point));
                if (Arrays.stream(barycentric).allMatch(share -> share > -TOLERANCE)) {
                    return Optional.of(new PointInCell(cell, barycentric));
                }
            }
        }
        return Optional.empty();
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
