package org.pentaflow.core.turbulence;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.BoxTree;
import org.pentaflow.core.mesh.FacetDistance;

/**
 * The distance of points from facets that are spread over the ranks. Each rank keeps its own facets, and knows of the others only a few boxes.
 * A point asks the rank with the nearest box, and then those whose boxes are nearer than the answer. All is collective.
 */
final class NearestFacets {
    /** Each rank shows the boxes of this level of its tree, which are 16 at most. */
    private static final int SHOWN_LEVEL = 4;

    private final Ensemble ranks;
    private final int n;
    private final double[] facets;
    private final BoxTree tree;

    /** The two corners of the boxes of all ranks, and the rank of each. */
    private final double[] boxes;

    private final double[] owners;
    private final BoxTree ofBoxes;

    /** @param facets this rank's, as {@code [facet][corner][axis]} */
    NearestFacets(Ensemble ranks, int n, double[] facets) {
        this.ranks = ranks;
        this.n = n;
        this.facets = facets;
        tree = new BoxTree(facets, n, n);
        double[] own = tree.boxesAt(SHOWN_LEVEL);
        boxes = ranks.concatenate(own);
        double rank = (double) ranks.sumBefore(1);
        owners = ranks.concatenate(
                DoubleStream.generate(() -> rank).limit(own.length / (2 * n)).toArray());
        ofBoxes = new BoxTree(boxes, 2, n);
    }

    /**
     * Infinite if there are no facets.
     *
     * @param shifts the facets also stand at each of these from their place, to either side, and at their sums
     */
    double[] distances(double[] points, List<double[]> shifts) {
        double[] best = new double[points.length / n];
        Arrays.fill(best, Double.POSITIVE_INFINITY);
        if (owners.length == 0) {
            return best;
        }
        List<double[]> images = List.of(new double[n]);
        for (double[] shift : shifts) {
            images = images.stream()
                    .flatMap(image -> IntStream.of(0, 1, -1).mapToObj(sign -> {
                        double[] next = image.clone();
                        Vectors.add(next, sign, shift);
                        return next;
                    }))
                    .toList();
        }
        int[] asked = new int[best.length];
        Questions first = new Questions();
        for (int point = 0; point < best.length; point++) {
            double[] place = Arrays.copyOfRange(points, point * n, (point + 1) * n);
            asked[point] = (int) owners[
                    ranks.isAlone()
                            ? 0
                            : ofBoxes.nearest(place, box -> BoxTree.distance(place, boxes, 2 * n * box))
                                    .item()];
            first.add(asked[point], point, place, best[point]);
        }
        first.lower(best);
        Questions others = new Questions();
        for (int image = ranks.isAlone() ? 1 : 0; image < images.size(); image++) {
            for (int point = 0; point < best.length; point++) {
                double[] place = Arrays.copyOfRange(points, point * n, (point + 1) * n);
                Vectors.add(place, 1, images.get(image));
                BitSet near = new BitSet();
                double reach = best[point];
                ofBoxes.forEachWithin(place, reach, box -> {
                    if (BoxTree.distance(place, boxes, 2 * n * box) < reach) {
                        near.set((int) owners[box]);
                    }
                });
                for (int rank = near.nextSetBit(0); rank >= 0; rank = near.nextSetBit(rank + 1)) {
                    if (image > 0 || rank != asked[point]) {
                        others.add(rank, point, place, reach);
                    }
                }
            }
        }
        others.lower(best);
        return best;
    }

    /** Each is a place, and the distance that is known so far. */
    private final class Questions {
        private final IntArrayList destinations = new IntArrayList();
        private final IntArrayList points = new IntArrayList();
        private final DoubleArrayList values = new DoubleArrayList();

        void add(int rank, int point, double[] place, double known) {
            destinations.add(rank);
            points.add(point);
            values.add(place);
            values.add(known);
        }

        void lower(double[] best) {
            double[] answers = ranks.ask(destinations.toArray(), values.toArray(), n + 1, NearestFacets.this::answer);
            for (int k = 0; k < answers.length; k++) {
                best[points.get(k)] = Math.min(best[points.get(k)], answers[k]);
            }
        }
    }

    /** Successive points lie near each other, so the last one's facet gives a bound that spares most of the search. */
    private double[] answer(double[] questions) {
        double[] answers = new double[questions.length / (n + 1)];
        double[] place = new double[n];
        int last = 0;
        for (int k = 0; k < answers.length; k++) {
            System.arraycopy(questions, k * (n + 1), place, 0, n);
            BoxTree.Nearest nearest = tree.nearest(
                    place,
                    facet -> FacetDistance.of(place, facets, facet),
                    new BoxTree.Nearest(
                            last, Math.min(questions[k * (n + 1) + n], FacetDistance.of(place, facets, last))));
            last = nearest.item();
            answers[k] = nearest.distance();
        }
        return answers;
    }
}
