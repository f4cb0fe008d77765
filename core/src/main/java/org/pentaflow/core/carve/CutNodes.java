package org.pentaflow.core.carve;

import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.pentaflow.core.refine.Edges;
import org.pentaflow.core.slab.Slab;

/** The nodes of a slab or a level before it is carved, and then one on each crossed edge, in an order that all ranks share. */
final class CutNodes {
    final int[] sides;
    final int[] bodyOf;
    final int[] parents;
    final long[] tags;

    /** {@code [node][axis]}; time counts from the start. */
    final double[] coordinates;

    /** By {@link Edges#pack}. */
    final LongIntHashMap onEdge = new LongIntHashMap();

    private final Slab whole;
    private final int[] global;
    private final int axes;

    /** @param footprints gives that of a node of the whole slab */
    CutNodes(Footprints source, Slab whole, IntFunction<Footprint> footprints) {
        this.whole = whole;
        global = source.local.globalVertices();
        axes = whole.spaceDimension() + 1;
        int[] vertexOf = whole.verticesOfNodes();
        int[] ownSides = new int[vertexOf.length];
        Arrays.setAll(ownSides, node -> footprints.apply(node).sides()[vertexOf[node]]);
        List<int[]> edges = crossedEdges(ownSides);
        edges.sort(Comparator.<int[]>comparingInt(edge -> global[vertexOf[edge[0]]])
                .thenComparingLong(edge -> tagOf(edge, vertexOf)));
        int count = vertexOf.length + edges.size();
        sides = Arrays.copyOf(ownSides, count);
        parents = Arrays.copyOf(vertexOf, count);
        bodyOf = new int[count];
        tags = new long[count];
        coordinates = Arrays.copyOf(whole.coordinates(), count * axes);
        for (int node = 0; node < vertexOf.length; node++) {
            Footprint footprint = footprints.apply(node);
            bodyOf[node] = footprint.bodyOf()[vertexOf[node]];
            tags[node] = tagOf(new int[] {node, node}, vertexOf);
            System.arraycopy(footprint.coordinates(), vertexOf[node] * (axes - 1), coordinates, node * axes, axes - 1);
        }
        int node = vertexOf.length;
        for (int[] edge : edges) {
            double[] outer = pointOf(edge[0]);
            double[] inner = pointOf(edge[1]);
            BodySearch.Hit hit = source.bodies
                    .search()
                    .hit(
                            MovingBodies.pointAt(
                                    source.judged,
                                    vertexOf[edge[0]],
                                    axes - 1,
                                    footprints.apply(edge[0]).time()),
                            MovingBodies.pointAt(
                                    source.judged,
                                    vertexOf[edge[1]],
                                    axes - 1,
                                    footprints.apply(edge[1]).time()),
                            bodyOf[edge[1]]);
            double share = Math.max(Footprints.NEAR, Math.min(1 - Footprints.NEAR, hit.share()));
            System.arraycopy(Body.between(outer, inner, share), 0, coordinates, node * axes, axes);
            sides[node] = Crossings.ON;
            bodyOf[node] = hit.body();
            parents[node] = vertexOf[edge[0]];
            tags[node] = tagOf(edge, vertexOf);
            onEdge.put(Edges.pack(edge[0], edge[1]), node++);
        }
    }

    private double[] pointOf(int node) {
        return Arrays.copyOfRange(coordinates, node * axes, (node + 1) * axes);
    }

    private long tagOf(int[] edge, int[] vertexOf) {
        int outer = vertexOf[edge[0]];
        int inner = vertexOf[edge[1]];
        return Origins.tag(
                inner == outer ? -1 : global[inner],
                edge[0] - whole.firstNode()[outer],
                edge[1] - whole.firstNode()[inner]);
    }

    /** Each as its outer node, then its inner one. */
    private List<int[]> crossedEdges(int[] ownSides) {
        List<int[]> edges = new ArrayList<>();
        int[] elements = whole.elements();
        int width = whole.nodesPerElement();
        for (int at = 0; at < elements.length; at++) {
            if (ownSides[elements[at]] == Crossings.INSIDE) {
                int first = at - at % width;
                for (int other = first; other < first + width; other++) {
                    if (ownSides[elements[other]] == Crossings.OUTSIDE
                            && onEdge.putIfAbsent(Edges.pack(elements[other], elements[at]), 0)) {
                        edges.add(new int[] {elements[other], elements[at]});
                    }
                }
            }
        }
        return edges;
    }
}
