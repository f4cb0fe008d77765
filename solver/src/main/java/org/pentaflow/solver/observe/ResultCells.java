package org.pentaflow.solver.observe;

import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Groups;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.parallel.Communicator;
import org.pentaflow.parallel.Directory;
import org.pentaflow.solver.run.Shown;

/** A rank's cells of a result, each with corners of its own, and the way between those and the result's points. All is collective. */
final class ResultCells {
    final SimplexMesh mesh;
    private final Directory points;

    ResultCells(Communicator comm, Shown.Mesh shown, int n) {
        double[] coordinates = shown.points().get();
        int[] cells = shown.cells().get();
        points = Directory.ofRuns(comm, coordinates.length / n, cells);
        mesh = new SimplexMesh(
                n,
                points.fetch(coordinates, n),
                IntStream.range(0, cells.length).toArray(),
                new int[cells.length],
                new Groups(List.of(), List.of()));
    }

    double[] atCorners(double[] atPoints, int width) {
        return points.fetch(atPoints, width);
    }

    /** Each point's mean over its cells, weighted by their measures. */
    double[] meanAtPoints(double[] byCell, int width) {
        Simplex simplex = new Simplex(mesh.dimension());
        double[] weighted = new double[mesh.cells().length * (width + 1)];
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            double measure = simplex.load(mesh, cell).measure();
            for (int k = 0; measure > 0 && k < mesh.corners() * (width + 1); k++) {
                int entry = k % (width + 1);
                weighted[cell * mesh.corners() * (width + 1) + k] =
                        measure * (entry < width ? byCell[cell * width + entry] : 1);
            }
        }
        double[] sums = points.sum(weighted, width + 1);
        return IntStream.range(0, sums.length / (width + 1) * width)
                .mapToDouble(at -> sums[at / width * (width + 1) + at % width]
                        / (sums[at / width * (width + 1) + width] + Double.MIN_NORMAL))
                .toArray();
    }
}
