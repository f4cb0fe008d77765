package org.pentaflow.core.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartsTest {
    /** Each node has a colour, and is joined to an earlier one of that colour. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void findsTheTreesOfARandomForest(int seed) {
        Random random = new Random(seed);
        int[] colours = IntStream.range(0, 200)
                .map(node -> node < seed ? node : random.nextInt(seed))
                .toArray();
        List<Integer> edges = new ArrayList<>();
        for (int node = seed; node < colours.length; node++) {
            int colour = colours[node];
            int[] earlier = IntStream.range(0, node)
                    .filter(other -> colours[other] == colour)
                    .toArray();
            edges.addAll(List.of(node, earlier[random.nextInt(earlier.length)]));
        }
        BlockGraph graph =
                BlockGraph.ofElements(edges.stream().mapToInt(Integer::intValue).toArray(), 2, colours.length);

        Parts parts = Parts.of(Ensemble.ALONE, Halo.NONE, graph, colours.length);
        assertThat(parts.count()).isEqualTo(seed);
        assertThat(parts.ofNode()).isEqualTo(colours);

        BitSet seeds = new BitSet();
        seeds.set(199);
        assertThat(Parts.reached(Ensemble.ALONE, Halo.NONE, graph, colours.length, seeds).stream())
                .containsExactlyElementsOf(IntStream.range(0, 200)
                        .filter(node -> colours[node] == colours[199])
                        .boxed()
                        .toList());
    }
}
