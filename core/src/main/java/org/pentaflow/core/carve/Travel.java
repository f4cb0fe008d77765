package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntDoubleHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

/**
 * How fast the bodies' surface passes the cells of a mesh, where it is fastest.
 *
 * @param rate in mean edges of the cell per second
 */
public record Travel(double rate, int body, int vertex) {
    /**
     * @param cells must include all that the surface cuts
     * @param bodyOf for each vertex, the body that covers it, or -1
     */
    static Travel of(SimplexMesh mesh, IntStream cells, MovingBodies bodies, IntUnaryOperator bodyOf, double time) {
        int n = mesh.dimension();
        IntDoubleHashMap speeds = new IntDoubleHashMap();
        Simplex simplex = new Simplex(n);
        Travel fastest = new Travel(0, 0, 0);
        for (int cell : cells.toArray()) {
            int free = -1;
            for (int a = 0; a <= n; a++) {
                free = bodyOf.applyAsInt(mesh.vertex(cell, a)) == Body.NONE ? mesh.vertex(cell, a) : free;
            }
            for (int a = 0; free >= 0 && a <= n; a++) {
                int vertex = mesh.vertex(cell, a);
                int body = bodyOf.applyAsInt(vertex);
                if (body != Body.NONE) {
                    if (!speeds.containsKey(vertex)) {
                        speeds.put(
                                vertex,
                                speedBetween(
                                        bodies,
                                        MovingBodies.pointAt(mesh.coordinates(), free, n, time),
                                        MovingBodies.pointAt(mesh.coordinates(), vertex, n, time),
                                        body));
                    }
                    double rate = speeds.get(vertex) / meanEdge(simplex.load(mesh, cell), n);
                    fastest = rate > fastest.rate ? new Travel(rate, body, vertex) : fastest;
                }
            }
        }
        return fastest;
    }

    static Travel of(SimplexMesh mesh, MovingBodies bodies, int[] bodyOf, double time) {
        return of(mesh, IntStream.range(0, mesh.cellCount()), bodies, vertex -> bodyOf[vertex], time);
    }

    /** On the surface itself: within a body that changes its form, the velocity means nothing, and may be infinite. */
    private static double speedBetween(MovingBodies bodies, double[] outside, double[] inside, int body) {
        BodySearch.Hit hit = bodies.search().hit(outside, inside, body);
        return Vectors.length(
                bodies.velocities().get(hit.body()).apply(Body.between(outside, inside, hit.share())),
                0,
                outside.length - 1);
    }

    private static double meanEdge(Simplex simplex, int n) {
        double sum = 0;
        for (int a = 1; a <= n; a++) {
            for (int b = 0; b < a; b++) {
                sum += Math.sqrt(simplex.squaredDistance(a, b));
            }
        }
        return 2 * sum / (n * (n + 1));
    }
}
