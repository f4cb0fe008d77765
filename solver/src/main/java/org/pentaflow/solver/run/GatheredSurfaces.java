package org.pentaflow.solver.run;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.equation.BoundarySurfaces;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.MeshMotion;
import org.pentaflow.parallel.Directory;
import org.pentaflow.parallel.MeshSlice;

/** Gathers parts of the boundary from the ranks' slices. Of a space-time mesh, it takes what they have at its first time. */
public record GatheredSurfaces(RunContext run) implements BoundarySurfaces {
    /** A corner's row: its vertex, whether that is on the rim, and from here on its coordinates. */
    private static final int POSITION = 2;

    @Override
    public Surface gather(Set<Integer> labels, Set<Integer> rimLabels) {
        int n = run.equation().spaceDimension();
        int d = run.slice().dimension();
        int width = POSITION + d;
        double[] rows = rowsOf(labels, rimLabels);
        Bounds bounds = run.slice().bounds(run.comm());
        double start = bounds.firstTime() + 1e-9 * bounds.extent(d - 1);
        Map<Double, Integer> numbers = new HashMap<>();
        IntArrayList firstRows = new IntArrayList();
        IntArrayList facets = new IntArrayList();
        DoubleArrayList inward = new DoubleArrayList();
        for (int first = 0; first < rows.length; first += (d + 1) * width) {
            int inner = first;
            int[] corners = IntStream.rangeClosed(1, d)
                    .map(a -> inner + a * width)
                    .filter(at -> d == n || rows[at + POSITION + n] <= start)
                    .toArray();
            if (corners.length == n) {
                IntStream.of(corners)
                        .forEach(at -> facets.add(numbers.computeIfAbsent(rows[at], vertex -> {
                            firstRows.add(at);
                            return firstRows.size() - 1;
                        })));
                IntStream.range(POSITION, POSITION + n)
                        .forEach(i -> inward.add(rows[inner + i] - rows[corners[0] + i]));
            }
        }
        if (facets.isEmpty()) {
            throw new InputException(
                    "boundary: an inflow has no facets at the mesh's first time; use type = \"open\" with u");
        }
        boolean[] isOnRim = new boolean[firstRows.size()];
        IntStream.range(0, isOnRim.length).forEach(vertex -> isOnRim[vertex] = rows[firstRows.get(vertex) + 1] > 0);
        double[] points = IntStream.range(0, isOnRim.length * n)
                .mapToDouble(at -> rows[firstRows.get(at / n) + POSITION + at % n])
                .toArray();
        return new Surface(n, points, facets.toArray(), inward.toArray(), isOnRim);
    }

    /** For each facet of all ranks, the corners of its cell, starting with the one opposite. */
    private double[] rowsOf(Set<Integer> labels, Set<Integer> rimLabels) {
        MeshSlice slice = run.slice();
        int d = slice.dimension();
        int[] ofRim = cornersOf(rimLabels, 1);
        double[] ones = new double[ofRim.length];
        Arrays.fill(ones, 1);
        double[] rim = new Directory(run.comm(), slice.vertices(), ofRim).sum(ones, 1);
        int[] corners = cornersOf(labels, 0);
        Directory directory = new Directory(run.comm(), slice.vertices(), corners);
        MeshMotion motion = run.setup().motion();
        double[] flags = directory.fetch(rim, 1);
        double[] points = directory.fetch(
                d > run.equation().spaceDimension()
                        ? motion.inTime(slice.coordinates(), 0)
                        : motion.at(slice.coordinates(), 0),
                d);
        DoubleArrayList rows = new DoubleArrayList();
        for (int k = 0; k < corners.length; k++) {
            rows.add(corners[k], flags[k]);
            rows.add(points, k * d, d);
        }
        return run.comm().concatenate(rows.toArray());
    }

    /** @param from 0 to include the corner opposite each facet, otherwise 1 */
    private int[] cornersOf(Set<Integer> labels, int from) {
        MeshSlice slice = run.slice();
        int corners = slice.corners();
        return IntStream.range(0, slice.cells().length)
                .filter(facet -> labels.contains(slice.facetLabels()[facet]))
                .flatMap(facet -> IntStream.range(from, corners)
                        .map(k -> slice.cells()[facet - facet % corners + (facet + k) % corners]))
                .toArray();
    }
}
