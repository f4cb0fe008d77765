package org.pentaflow.parallel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.BoxMesh;
import org.pentaflow.core.mesh.SimplexMesh;

class BalancerTest {
    private static final int RANKS = 12;

    /** The ranks take their turns in one process, from slices of uneven thickness. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void roundsEvenOutTheComputedCells(int seed) {
        SimplexMesh mesh = BoxMesh.create(new double[2], new double[] {1, 1}, new int[] {20, 90});
        Random random = new Random(seed);
        double[] thickness = random.doubles(RANKS, 0.6, 1.4).toArray();
        Arrays.parallelPrefix(thickness, Double::sum);
        int[] parts = IntStream.range(0, mesh.vertexCount())
                .map(vertex -> -1
                        - Arrays.binarySearch(
                                thickness, 0.999 * thickness[RANKS - 1] * mesh.coordinates()[2 * vertex + 1]))
                .toArray();
        assertThat(imbalance(loads(mesh, parts))).isGreaterThan(1.2);
        for (int round = 0; round < 16; round++) {
            long[] loads = loads(mesh, parts);
            List<int[]> moves = IntStream.range(0, RANKS)
                    .mapToObj(rank -> {
                        int[] corners = cornersOf(mesh, parts, rank);
                        int[] work = IntStream.generate(() -> 1)
                                .limit(corners.length / 3)
                                .toArray();
                        return new Balancer(
                                        rank,
                                        3,
                                        corners,
                                        IntStream.of(corners)
                                                .map(vertex -> parts[vertex])
                                                .toArray(),
                                        work)
                                .moves(loads);
                    })
                    .toList();
            moves.forEach(pairs ->
                    IntStream.range(0, pairs.length / 2).forEach(k -> parts[pairs[2 * k]] = pairs[2 * k + 1]));
        }
        assertThat(imbalance(loads(mesh, parts))).isLessThan(1.15);
        assertThat(IntStream.of(parts).distinct()).hasSize(RANKS);
    }

    private static int[] cornersOf(SimplexMesh mesh, int[] parts, int rank) {
        return IntStream.range(0, mesh.cellCount())
                .filter(cell -> IntStream.range(0, 3).anyMatch(a -> parts[mesh.vertex(cell, a)] == rank))
                .flatMap(cell -> IntStream.range(0, 3).map(a -> mesh.vertex(cell, a)))
                .toArray();
    }

    private static long[] loads(SimplexMesh mesh, int[] parts) {
        return IntStream.range(0, RANKS)
                .mapToLong(rank -> cornersOf(mesh, parts, rank).length / 3)
                .toArray();
    }

    private static double imbalance(long[] loads) {
        return LongStream.of(loads).max().orElseThrow()
                / LongStream.of(loads).average().orElseThrow();
    }
}
