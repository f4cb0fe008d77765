package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.slab.Slab;

/**
 * What the bodies leave of a rank's slab or level: the pieces that have a free node, and one that the rank owns. A piece with
 * one free node has a body's facet opposite that, so no search for neighbours is needed.
 */
final class Remainder {
    final int[] elements;

    /** {@code [element][node]}: the label of the facet opposite that node. */
    final int[] labels;

    /** {@code [node][axis]}, with time. */
    final double[] coordinates;

    final Origins origins;
    final int ownedNodes;

    /** For each node, itself or the one whose periodic image it is. */
    final int[] masters;

    private final Footprints source;
    private final CutNodes nodes;
    private final int width;
    private final IntArrayList keptElements;
    private final IntArrayList keptLabels;

    /** For each of the {@link #nodes}, the one whose unknowns it has. */
    private final int[] unknownOf;

    /** @param footprints gives that of a node of the whole slab */
    Remainder(Footprints source, Slab whole, int[] facetLabels, IntFunction<Footprint> footprints) {
        this.source = source;
        nodes = new CutNodes(source, whole, footprints);
        width = whole.nodesPerElement();
        unknownOf = IntStream.concat(
                        IntStream.of(whole.unknownOf()), IntStream.range(whole.nodeCount(), nodes.sides.length))
                .toArray();
        keptElements = new IntArrayList(facetLabels.length);
        keptLabels = new IntArrayList(facetLabels.length);
        for (int first = 0; first < facetLabels.length; first += width) {
            int free = freeNodes(whole.elements(), first);
            if (free == width) {
                keptElements.add(whole.elements(), first, width);
                keptLabels.add(facetLabels, first, width);
                continue;
            }
            int[] element = Arrays.copyOfRange(whole.elements(), first, first + width);
            checkPeriodic(element, whole, footprints);
            if (free > 0) {
                CellCut.split(
                        element,
                        Arrays.copyOfRange(facetLabels, first, first + width),
                        nodes.sides,
                        nodes.onEdge,
                        this::keep);
            }
        }
        int[] used = usedNodes();
        int[] numbers = new int[unknownOf.length];
        int axes = whole.spaceDimension() + 1;
        coordinates = new double[used.length * axes];
        for (int node = 0; node < used.length; node++) {
            numbers[used[node]] = node;
            System.arraycopy(nodes.coordinates, used[node] * axes, coordinates, node * axes, axes);
        }
        elements = new int[keptElements.size()];
        Arrays.setAll(elements, at -> numbers[keptElements.buffer[at]]);
        labels = keptLabels.toArray();
        origins = new Origins(
                IntStream.of(used).map(node -> nodes.parents[node]).toArray(),
                IntStream.of(used).mapToLong(node -> nodes.tags[node]).toArray());
        ownedNodes = (int) IntStream.of(origins.parents())
                .filter(parent -> parent < source.local.ownedVertices())
                .count();
        masters = IntStream.of(used).map(node -> numbers[unknownOf[node]]).toArray();
    }

    private int freeNodes(int[] all, int first) {
        int free = 0;
        for (int at = first; at < first + width; at++) {
            free += nodes.sides[all[at]] == Crossings.OUTSIDE ? 1 : 0;
        }
        return free;
    }

    private void checkPeriodic(int[] element, Slab whole, IntFunction<Footprint> footprints) {
        for (int node : element) {
            if (source.stars.periodic[nodes.parents[node]]) {
                int body = IntStream.of(element)
                        .map(each -> nodes.bodyOf[each])
                        .max()
                        .orElseThrow();
                int n = whole.spaceDimension();
                throw Rehearsal.nearPeriodicSide(
                        source.bodies.shapes().get(body),
                        Places.describe(
                                whole.coordinates(),
                                node * (n + 1),
                                n,
                                footprints.apply(node).time()));
            }
        }
    }

    private void keep(int[] piece, int[] facets) {
        int free = freeNodes(piece, 0);
        boolean owned = false;
        for (int node : piece) {
            owned |= nodes.parents[node] < source.local.ownedVertices();
        }
        if (free == 0 || !owned) {
            return;
        }
        keptElements.add(piece);
        for (int a = 0; a < width; a++) {
            boolean onBody = free == 1 && nodes.sides[piece[a]] == Crossings.OUTSIDE && facets[a] <= 0;
            keptLabels.add(
                    onBody
                            ? source.bodies.firstLabel()
                                    + CellCut.commonestBody(
                                            nodes.bodyOf, source.bodies.shapes().size(), piece, a)
                            : facets[a]);
        }
    }

    /** In the order of their {@link Origins}. */
    private int[] usedNodes() {
        boolean[] used = new boolean[unknownOf.length];
        for (int at = 0; at < keptElements.size(); at++) {
            used[keptElements.buffer[at]] = true;
            used[unknownOf[keptElements.buffer[at]]] = true;
        }
        return IntStream.range(0, used.length)
                .filter(node -> used[node])
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(node -> nodes.parents[node])
                        .thenComparingLong(node -> nodes.tags[node]))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
