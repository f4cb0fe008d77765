package org.pentaflow.core.carve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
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
 * @param origins for each cell, that of the whole mesh which it is a part of
 */
public record CarvedMesh(SimplexMesh mesh, List<Body> bodies, double[] removed, int[] origins) {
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
     * What has been left in the mesh of a body.
     *
     * @param point one of its points; and {@code farthest}, that which lies farthest from it
     * @param share of the body's volume within the mesh
     */
    public record Loss(double[] point, double[] farthest, double share) {}

    /** What a body loses, if the cells are too coarse for it: if a part is left away from every carved surface, or the parts make up much of it. */
    public Optional<Loss> lostPart(int body) {
        int d = mesh.dimension();
        BitSet onSurface = new BitSet();
        for (int facet = 0; facet < mesh.cells().length; facet++) {
            for (int step = 1; step <= d && mesh.facetLabels()[facet] >= labelOf(0); step++) {
                onSurface.set(mesh.vertex(facet / (d + 1), (facet + step) % (d + 1)));
            }
        }
        SplittableRandom random = new SplittableRandom(1);
        Simplex simplex = new Simplex(d);
        List<double[]> found = new ArrayList<>();
        Optional<double[]> remote = Optional.empty();
        double lost = 0;
        for (int sample = 0; sample < (long) SAMPLES_A_CELL * mesh.cellCount(); sample++) {
            int cell = sample / SAMPLES_A_CELL;
            double[] point = pointIn(cell, random);
            if (bodies.get(body).inside().test(point)) {
                found.add(point);
                if (remote.isEmpty()
                        && IntStream.rangeClosed(0, d).noneMatch(a -> onSurface.get(mesh.vertex(cell, a)))) {
                    remote = Optional.of(point);
                }
                lost += simplex.load(mesh, cell).measure() / SAMPLES_A_CELL;
            }
        }
        double share = lost / (lost + removed[body]);
        return remote.or(() -> found.stream().filter(point -> share > MOST_LOST).findFirst())
                .map(point -> new Loss(point, farthest(found, point), share));
    }

    private static double[] farthest(List<double[]> points, double[] from) {
        return Collections.max(
                points,
                Comparator.comparingDouble(point -> IntStream.range(0, from.length)
                        .mapToDouble(i -> Math.pow(point[i] - from[i], 2))
                        .sum()));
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
