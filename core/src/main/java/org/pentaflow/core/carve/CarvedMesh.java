package org.pentaflow.core.carve;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * A mesh less its bodies, and how well it shows them.
 *
 * @param removed the measure of the cells that each body took
 */
public record CarvedMesh(SimplexMesh mesh, List<Body> bodies, double[] removed) {
    private static final int SAMPLES_A_CELL = 3;

    /** The share of a body's volume that chords and rounded edges may cost. */
    private static final double MOST_LOST = 0.1;

    public int labelOf(int body) {
        return mesh.groups().patches().size() - bodies.size() + body + 1;
    }

    public boolean shows(int body) {
        return mesh.groups().patch(labelOf(body)).boundaryFacets() > 0;
    }

    /**
     * A point of the body that has been left in the mesh, if the cells are too coarse for it: if that point is away from
     * every carved surface, or such points make up much of the body.
     */
    public Optional<double[]> lostPart(int body) {
        int d = mesh.dimension();
        BitSet onSurface = new BitSet();
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            for (int step = 1; step <= d && mesh.facetLabels()[facet] >= labelOf(0); step++) {
                onSurface.set(mesh.vertex(facet / (d + 1), (facet + step) % (d + 1)));
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        Simplex simplex = new Simplex(d);
        Optional<double[]> found = Optional.empty();
        double lost = 0;
        for (int sample = 0; sample < (long) SAMPLES_A_CELL * mesh.cellCount(); sample++) {
            int cell = sample / SAMPLES_A_CELL;
            double[] point = pointIn(cell, random);
            if (bodies.get(body).inside().test(point)) {
                found = Optional.of(point);
                if (IntStream.rangeClosed(0, d).noneMatch(a -> onSurface.get(mesh.vertex(cell, a)))) {
                    return found;
                }
                lost += simplex.load(mesh, cell).measure() / SAMPLES_A_CELL;
            }
        }
        return lost > MOST_LOST * (lost + removed[body]) ? found : Optional.empty();
    }

    /** The number of parts of a mesh that share no vertex. */
    public static long separateParts(SimplexMesh mesh) {
        int[] parent = IntStream.range(0, mesh.vertexCount()).toArray();
        for (int at = 0; at < mesh.cells().length; at++) {
            int one = rootOf(parent, mesh.cells()[at]);
            parent[one] = rootOf(parent, mesh.cells()[at - at % mesh.corners()]);
        }
        return IntStream.range(0, parent.length)
                .filter(vertex -> parent[vertex] == vertex)
                .count();
    }

    private static int rootOf(int[] parent, int vertex) {
        int root = vertex;
        while (parent[root] != root) {
            parent[root] = parent[parent[root]];
            root = parent[root];
        }
        return root;
    }

    /** Exponential weights, once normalised, are uniform over a simplex. */
    private double[] pointIn(int cell, SplittableRandom random) {
        int d = mesh.dimension();
        double[] point = new double[d];
        double sum = 0;
        for (int a = 0; a <= d; a++) {
            double weight = random.nextExponential();
            sum += weight;
            for (int i = 0; i < d; i++) {
                point[i] += weight * mesh.coordinates()[mesh.vertex(cell, a) * d + i];
            }
        }
        double total = sum;
        Arrays.setAll(point, i -> point[i] / total);
        return point;
    }
}
