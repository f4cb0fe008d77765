package org.pentaflow.core.carve;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Halo;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.slab.SlabBuilder;

/**
 * A rank's part of a slab, less the moving bodies. A vertex of it is all the nodes of one vertex or one edge of the mesh,
 * so it need not reach the bottom or the top.
 */
public record CarvedSlab(Slab slab, Origins origins) {
    /** @param footprints at equal steps from the bottom to the top, as are the levels of the vertices near the bodies */
    static CarvedSlab of(Footprints source, SlabBuilder.Labelled whole, List<Footprint> footprints) {
        Slab all = whole.slab();
        int[] counts = all.nodesPerVertex();
        int[] vertexOf = all.verticesOfNodes();
        Remainder left = new Remainder(
                source,
                all,
                whole.facetLabels(),
                node -> footprints.get((node - all.firstNode()[vertexOf[node]])
                        * (footprints.size() - 1)
                        / (counts[vertexOf[node]] - 1)));
        int width = all.nodesPerElement();
        Origins origins = left.origins;
        int[] levels = new int[origins.count()]; // -1 at the bottom, 1 at the top
        Arrays.setAll(
                levels,
                node -> origins.levelSum(node) == 0
                        ? -1
                        : origins.levelSum(node) / (2 * (counts[origins.parents()[node]] - 1)));
        IntArrayList sides = new IntArrayList();
        IntArrayList sideLabels = new IntArrayList();
        IntArrayList bottom = new IntArrayList();
        IntArrayList top = new IntArrayList();
        for (int first = 0; first < left.elements.length; first += width) {
            int sum = 0;
            for (int at = first; at < first + width; at++) {
                sum += levels[left.elements[at]];
            }
            for (int a = 0; a < width; a++) {
                int ofFacet = sum - levels[left.elements[first + a]];
                boolean lateral = left.labels[first + a] > 0;
                if (lateral) {
                    sideLabels.add(left.labels[first + a]);
                    sides.add(left.elements[first + a]);
                }
                for (int step = 1; (lateral || Math.abs(ofFacet) == width - 1) && step < width; step++) {
                    (lateral ? sides : ofFacet < 0 ? bottom : top).add(left.elements[first + (a + step) % width]);
                }
            }
        }
        int[] firstNode = IntStream.rangeClosed(0, origins.count())
                .filter(node -> node == 0 || node == origins.count() || !origins.sharePlace(node - 1, node))
                .toArray();
        return new CarvedSlab(
                new Slab(
                        all.spaceDimension(),
                        all.type(),
                        all.duration(),
                        left.ownedNodes,
                        firstNode,
                        left.coordinates,
                        left.elements,
                        sides.toArray(),
                        sideLabels.toArray(),
                        bottom.toArray(),
                        top.toArray(),
                        left.masters,
                        IntStream.of(origins.parents())
                                .map(vertex -> counts[vertex] - 1)
                                .toArray()),
                origins);
    }

    /** For each point of a level, the vertex of the slab on the same vertex or edge of the mesh; or -1. */
    public int[] verticesOf(CarvedLevel level) {
        int[] points = pointsOf(level);
        int[] vertices = new int[level.origins().count()];
        Arrays.fill(vertices, -1);
        IntStream.range(0, points.length)
                .filter(vertex -> points[vertex] >= 0)
                .forEach(vertex -> vertices[points[vertex]] = vertex);
        return vertices;
    }

    private int[] pointsOf(CarvedLevel level) {
        int[] points = new int[slab.vertexCount()];
        Arrays.setAll(points, vertex -> level.origins().findPlace(origins, slab.firstNode()[vertex]));
        return points;
    }

    /**
     * Collective. Values for all vertices, from those at the bottom: one that the bodies uncover takes the mean of its
     * neighbours, layer by layer. It is NaN in a pocket that opens from nothing.
     *
     * @param values {@code [point][entry]}
     * @param halo that of the slab's nodes
     */
    public double[] extend(Ensemble ranks, Halo halo, CarvedLevel bottom, double[] values, int width) {
        int row = width + 1; // the last entry is 1 where the others are known
        int[] points = pointsOf(bottom);
        double[] rows = new double[points.length * row];
        for (int vertex = 0; vertex < points.length; vertex++) {
            if (points[vertex] >= 0) {
                System.arraycopy(values, points[vertex] * width, rows, vertex * row, width);
                rows[vertex * row + width] = 1;
            }
        }
        double[] atNodes = new double[slab.nodeCount() * row];
        int[] vertexOf = slab.verticesOfNodes();
        do {
            slab.spread(rows, row, atNodes);
            halo.update(atNodes, row);
            slab.takeTop(atNodes, row, rows);
        } while (ranks.any(fillLayer(rows, row, vertexOf)));
        double[] extended = new double[points.length * width];
        Arrays.setAll(
                extended, at -> rows[at / width * row + width] > 0 ? rows[at / width * row + at % width] : Double.NaN);
        return extended;
    }

    /** Tells whether any vertex has gained its values. */
    private boolean fillLayer(double[] rows, int row, int[] vertexOf) {
        int nodes = slab.nodesPerElement();
        int[] elements = slab.elements();
        double[] sums = new double[rows.length];
        boolean filled = false;
        for (int at = 0; at < elements.length; at++) {
            int vertex = vertexOf[elements[at]];
            for (int b = 0; rows[vertex * row + row - 1] == 0 && elements[at] < slab.ownedNodes() && b < nodes; b++) {
                int other = vertexOf[elements[at - at % nodes + b]];
                for (int c = 0; c < row; c++) {
                    sums[vertex * row + c] += rows[other * row + c];
                }
            }
        }
        for (int at = 0; at < sums.length; at++) {
            double known = sums[at / row * row + row - 1];
            if (known > 0) {
                rows[at] = sums[at] / known;
                filled = true;
            }
        }
        return filled;
    }
}
