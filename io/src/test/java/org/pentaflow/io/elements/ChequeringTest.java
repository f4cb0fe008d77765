package org.pentaflow.io.elements;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.MeshBuilder;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;

class ChequeringTest {
    /** A block of hexahedra with shuffled numbers, whose vertex (i, j, k) is at index i + 5 j + 25 k of those. */
    private record Block(SimplexList cells, double[] coordinates, List<Integer> numbers) {
        static Block of(Random random, DoubleBinaryOperator warp, double thickness) {
            List<Integer> numbers =
                    new ArrayList<>(IntStream.range(0, 100).boxed().toList());
            if (random != null) {
                Collections.shuffle(numbers, random);
            }
            double[] coordinates = new double[300];
            SimplexList cells = new SimplexList();
            for (int at = 0; at < 100; at++) {
                int first = at;
                double[] point = {at % 5, at / 5 % 5, thickness * (at / 25) + warp.applyAsDouble(at % 5, at / 5 % 5)};
                System.arraycopy(point, 0, coordinates, 3 * numbers.get(at), 3);
                if (at % 5 < 4 && at / 5 % 5 < 4 && at < 75) {
                    cells.add(
                            Shape.HEXAHEDRON,
                            IntStream.of(0, 1, 6, 5, 25, 26, 31, 30)
                                    .map(k -> numbers.get(first + k))
                                    .toArray());
                }
            }
            return new Block(cells, coordinates, numbers);
        }
    }

    @Test
    void theFacesOfHexahedraAreCutThroughEveryOtherVertexAndConform() {
        Random random = new Random(5);
        for (int trial = 0; trial < 20; trial++) {
            Block block = Block.of(random, (x, y) -> 0.05 * x * y, 1);
            Chequering colours = new Chequering(block.cells, 100);
            assertThat(colours.suits(block.cells, block.coordinates)).isTrue();
            block.cells.cutBy(colours::rank);
            int[] cells = block.cells.vertices.toArray();

            Set<Integer> paritiesOfDiagonals = new HashSet<>();
            for (int at = 0; at < cells.length; at++) {
                for (int other = at - at % 4; other < at; other++) {
                    int[] one = place(block.numbers.indexOf(cells[at]));
                    int[] two = place(block.numbers.indexOf(cells[other]));
                    if (IntStream.range(0, 3)
                                    .filter(axis -> one[axis] != two[axis])
                                    .count()
                            == 2) {
                        paritiesOfDiagonals.add(IntStream.of(one).sum() % 2);
                    }
                }
            }
            assertThat(paritiesOfDiagonals).hasSize(1);
            SimplexMesh mesh = new MeshBuilder(3, block.coordinates, cells).build(warning -> {
                throw new AssertionError(warning);
            });
            assertThat(IntStream.of(mesh.facetLabels()).filter(label -> label > 0))
                    .hasSize(2 * 2 * (16 + 12 + 12));
        }
    }

    @Test
    void aThinWarpedLayerKeepsItsParallelDiagonals() {
        Block block = Block.of(null, (x, y) -> 0.05 * x * y, 1e-3);
        assertThat(new Chequering(block.cells, 100).suits(block.cells, block.coordinates))
                .isFalse();
    }

    @Test
    void aThinWarpedLayerDoesNotFoldWhateverItsNumbers() {
        Random random = new Random(7);
        for (int trial = 0; trial < 20; trial++) {
            Block block = Block.of(random, (x, y) -> 0.05 * x * y, 1e-3);
            new CutRanks(block.cells, 3, block.coordinates)
                    .choose(Diagonals.ALTERNATING)
                    .ifPresent(block.cells::cutBy);
            SimplexMesh mesh =
                    new MeshBuilder(3, block.coordinates, block.cells.vertices.toArray()).build(Assertions::fail);
            Simplex simplex = new Simplex(3);
            assertThat(IntStream.range(0, mesh.cellCount())
                            .mapToDouble(cell -> simplex.load(mesh, cell).measure())
                            .sum())
                    .isCloseTo(48e-3, within(1e-12));
        }
    }

    /** A prism as a hexahedron with a collapsed or a straight corner. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDegenerateHexahedronIsCutWhateverItsNumbers(boolean collapsed) {
        Random random = new Random(9);
        double[] base = {0, 0, 1, 0, 0.5, 0.5, 0, 1};
        for (int trial = 0; trial < 100; trial++) {
            List<Integer> numbers =
                    new ArrayList<>(IntStream.range(0, 8).boxed().toList());
            Collections.shuffle(numbers, random);
            double[] coordinates = new double[24];
            for (int k = 0; k < 8; k++) {
                System.arraycopy(
                        new double[] {base[k % 4 * 2], base[k % 4 * 2 + 1], k < 4 ? 0 : 1},
                        0,
                        coordinates,
                        3 * numbers.get(k),
                        3);
            }
            SimplexList cells = new SimplexList();
            cells.add(
                    Shape.HEXAHEDRON,
                    IntStream.range(0, 8)
                            .map(k -> numbers.get(collapsed && k % 4 == 2 ? k + 1 : k))
                            .toArray());
            new CutRanks(cells, 3, coordinates).choose(Diagonals.ALTERNATING).ifPresent(cells::cutBy);
            SimplexMesh mesh = new MeshBuilder(3, coordinates, cells.vertices.toArray()).build(Assertions::fail);
            Simplex simplex = new Simplex(3);
            assertThat(IntStream.range(0, mesh.cellCount())
                            .mapToDouble(cell -> simplex.load(mesh, cell).measure())
                            .sum())
                    .isCloseTo(0.5, within(1e-12));
        }
    }

    private static int[] place(int index) {
        return new int[] {index % 5, index / 5 % 5, index / 25};
    }
}
