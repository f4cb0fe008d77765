package org.pentaflow.jobs.casefile;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.SimplexMesh;

/** The points of a mesh at which formulas are tried. Each set is {@code [point][axis]}, flat, before any motion. */
final class MeshSamples {
    private static final int MOST_SAMPLES = 5000;

    private final SimplexMesh mesh;
    private final Map<Integer, BitSet> patchVertices = new HashMap<>();

    MeshSamples(SimplexMesh mesh) {
        this.mesh = mesh;
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int opposite = 0; opposite < mesh.corners(); opposite++) {
                if (mesh.facetLabel(cell, opposite) > 0) {
                    addFacet(cell, opposite);
                }
            }
        }
    }

    SimplexMesh mesh() {
        return mesh;
    }

    double[] patch(int label) {
        return coordinates(patchVertices.getOrDefault(label, new BitSet()).stream());
    }

    double[] someVertices() {
        return coordinates(Arrays.stream(spread(mesh.vertexCount())));
    }

    double[] someCentroids() {
        int d = mesh.dimension();
        int[] cells = spread(mesh.cellCount());
        double[] points = new double[cells.length * d];
        for (int i = 0; i < points.length; i++) {
            for (int corner = 0; corner <= d; corner++) {
                points[i] += mesh.coordinates()[mesh.vertex(cells[i / d], corner) * d + i % d] / (d + 1);
            }
        }
        return points;
    }

    private void addFacet(int cell, int opposite) {
        BitSet vertices = patchVertices.computeIfAbsent(mesh.facetLabel(cell, opposite), label -> new BitSet());
        for (int corner = 0; corner < mesh.corners(); corner++) {
            if (corner != opposite) {
                vertices.set(mesh.vertex(cell, corner));
            }
        }
    }

    private double[] coordinates(IntStream vertices) {
        int d = mesh.dimension();
        return vertices.flatMap(vertex -> IntStream.range(vertex * d, (vertex + 1) * d))
                .mapToDouble(index -> mesh.coordinates()[index])
                .toArray();
    }

    /** Evenly spaced numbers below {@code count}: all of them, if they are few. */
    private static int[] spread(int count) {
        int taken = Math.min(count, MOST_SAMPLES);
        return IntStream.range(0, taken)
                .map(i -> (int) ((long) i * count / taken))
                .toArray();
    }
}
