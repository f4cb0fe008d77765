package org.pentaflow.core.carve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.pentaflow.core.mesh.SimplexTable;

/** Which triangles of a surface face the other way than most of those that they are joined to. */
final class TriangleOrientation {
    private record Point(double x, double y, double z) {}

    private TriangleOrientation() {}

    /**
     * Gives 1 for each triangle, or -1 if it must be turned over.
     *
     * @param points {@code [triangle][corner][axis]}
     */
    static int[] signs(double[] points) {
        Map<Point, Integer> numbers = new HashMap<>();
        int[] vertices = new int[points.length / 3];
        // Adding 0 makes -0 equal to it.
        Arrays.setAll(
                vertices,
                at -> numbers.computeIfAbsent(
                        new Point(points[3 * at] + 0.0, points[3 * at + 1] + 0.0, points[3 * at + 2] + 0.0),
                        point -> at));
        int[] partners = partners(vertices);
        int[] signs = new int[vertices.length / 3];
        for (int seed = 0; seed < signs.length; seed++) {
            if (signs[seed] == 0) {
                orientShell(seed, vertices, partners, signs);
            }
        }
        return signs;
    }

    /** For the edge opposite each corner, its other copy; -1 unless it has just one. */
    private static int[] partners(int[] vertices) {
        int[] first = SimplexTable.ofFacets(vertices, 3).firstEqual();
        int[] copies = new int[first.length];
        for (int edge : first) {
            copies[edge]++;
        }
        int[] partners = new int[first.length];
        Arrays.fill(partners, -1);
        for (int edge = 0; edge < first.length; edge++) {
            if (first[edge] != edge && copies[first[edge]] == 2) {
                partners[edge] = first[edge];
                partners[first[edge]] = edge;
            }
        }
        return partners;
    }

    private static void orientShell(int seed, int[] vertices, int[] partners, int[] signs) {
        List<Integer> shell = new ArrayList<>(List.of(seed));
        signs[seed] = 1;
        for (int next = 0; next < shell.size(); next++) {
            int triangle = shell.get(next);
            for (int edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
                int other = partners[edge];
                if (other >= 0 && signs[other / 3] == 0) {
                    // Neighbours that agree run through their edge in opposite directions.
                    signs[other / 3] =
                            start(vertices, edge) == start(vertices, other) ? -signs[triangle] : signs[triangle];
                    shell.add(other / 3);
                }
            }
        }
        if (shell.stream().mapToInt(triangle -> signs[triangle]).sum() < 0) {
            shell.forEach(triangle -> signs[triangle] = -signs[triangle]);
        }
    }

    private static int start(int[] vertices, int edge) {
        return vertices[edge - edge % 3 + (edge + 1) % 3];
    }
}
