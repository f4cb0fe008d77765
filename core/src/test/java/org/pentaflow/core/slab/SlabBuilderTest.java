package org.pentaflow.core.slab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.Simplex;

class SlabBuilderTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void simplicesFillTheSlabAndConformForAnyIntervals(int n) {
        Random random = new Random(n);
        for (int trial = 0; trial < 12; trial++) {
            LocalMesh local = RandomMeshes.cube(n, 1, 3, random);
            int[] intervals =
                    random.ints(local.ownedVertices(), 1, 2 + trial / 2).toArray();
            Slab slab = SlabBuilder.simplicial(local, 0.7, intervals);
            assertThat(slab.elementCount())
                    .isEqualTo(Arrays.stream(local.mesh().cells())
                            .map(v -> intervals[v])
                            .sum());

            Simplex simplex = new Simplex(n + 1);
            double volume = 0;
            Map<List<Integer>, Integer> uses = new HashMap<>();
            for (int first = 0; first < slab.elements().length; first += n + 2) {
                double measure =
                        simplex.load(slab.coordinates(), slab.elements(), first).measure();
                assertThat(measure).isGreaterThan(1e-6);
                volume += measure;
                for (int a = 0; a < n + 2; a++) {
                    uses.merge(facet(slab.elements(), first, n + 2, a), 1, Integer::sum);
                }
            }
            assertThat(volume).isCloseTo(0.7, within(1e-12));

            for (int first = 0; first < slab.sides().length; first += n + 2) {
                assertThat(uses.remove(facet(slab.sides(), first, n + 2, 0))).isEqualTo(1);
            }
            for (int first = 0; first < slab.bottom().length; first += n + 1) {
                assertThat(uses.remove(facet(slab.bottom(), first, n + 1, -1))).isEqualTo(1);
            }
            uses.forEach((nodes, count) ->
                    assertThat(count).isEqualTo(nodes.stream().allMatch(node -> slab.time(node) == 0.7) ? 1 : 2));
        }
    }

    private static List<Integer> facet(int[] elements, int first, int nodes, int opposite) {
        return IntStream.range(0, nodes)
                .filter(a -> a != opposite)
                .mapToObj(a -> elements[first + a])
                .sorted()
                .toList();
    }
}
