package org.pentaflow.core.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;

/** Small meshes with nothing regular about them. */
public final class RandomMeshes {
    private RandomMeshes() {}

    /** A cube of the given side, with moved inner vertices, shuffled corners and shuffled global numbers. */
    public static LocalMesh cube(double side, int[] cells, Random random) {
        int n = cells.length;
        double[] to = new double[n];
        Arrays.fill(to, side);
        SimplexMesh mesh = BoxMesh.create(new double[n], to, cells);
        double[] coordinates = mesh.coordinates();
        for (int at = 0; at < coordinates.length; at++) {
            if (coordinates[at] > 1e-6 * side && coordinates[at] < (1 - 1e-6) * side) {
                coordinates[at] += 0.25 * (random.nextDouble() - 0.5) * side / cells[at % n];
            }
        }
        for (int at = 0; at < mesh.cells().length; at++) {
            int other = at - random.nextInt(at % (n + 1) + 1);
            swap(mesh.cells(), at, other);
            swap(mesh.facetLabels(), at, other);
        }
        List<Integer> numbers =
                new ArrayList<>(IntStream.range(0, mesh.vertexCount()).boxed().toList());
        Collections.shuffle(numbers, random);
        return new LocalMesh(
                mesh, mesh.vertexCount(), numbers.stream().mapToInt(i -> i).toArray());
    }

    public static LocalMesh cube(int dimension, double side, int cells, Random random) {
        int[] counts = new int[dimension];
        Arrays.fill(counts, cells);
        return cube(side, counts, random);
    }

    private static void swap(int[] values, int i, int j) {
        int kept = values[i];
        values[i] = values[j];
        values[j] = kept;
    }
}
