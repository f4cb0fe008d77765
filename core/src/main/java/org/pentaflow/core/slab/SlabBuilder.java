package org.pentaflow.core.slab;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.mesh.LocalMesh;
import org.pentaflow.core.mesh.SimplexMesh;

/** Builds a slab over a spatial mesh. */
public final class SlabBuilder {
    private final LocalMesh local;
    private final SimplexMesh mesh;
    private final ElementType type;
    private final int corners;
    /** How many time intervals each vertex has. */
    private final int[] intervals;

    private final int[] firstNode;
    private final int[] element;
    private final IntArrayList sides = new IntArrayList();
    private final IntArrayList sideLabels = new IntArrayList();
    private final int[] elements;
    private int filled;

    /** The {@link Cut#leads} of the vertices, if the prisms are cut. */
    private double[] leads = new double[0];

    private boolean alternates;

    /** If wanted, {@code [element][node]}: the label of the lateral facet opposite that node, or 0. */
    private int[] facetLabels = new int[0];

    private SlabBuilder(LocalMesh local, ElementType type, int[] intervals) {
        this.local = local;
        this.type = type;
        this.intervals = intervals;
        mesh = local.mesh();
        corners = mesh.corners();
        element = new int[type.nodes(mesh.dimension())];
        long count = type == ElementType.SIMPLEX
                ? Arrays.stream(mesh.cells())
                        .mapToLong(vertex -> intervals[vertex])
                        .sum()
                : mesh.cellCount();
        checkSize(count, element.length);
        elements = new int[(int) count * element.length];
        firstNode = new int[intervals.length + 1];
        for (int vertex = 0; vertex < intervals.length; vertex++) {
            firstNode[vertex + 1] = firstNode[vertex] + intervals[vertex] + 1;
        }
    }

    /** The cells themselves, with no time. */
    public static Slab steady(LocalMesh local) {
        return new SlabBuilder(local, ElementType.SPATIAL, new int[local.mesh().vertexCount()]).build(0);
    }

    /** One prism over each cell. */
    public static Slab flat(LocalMesh local, double timeStep) {
        return new SlabBuilder(local, ElementType.PRISM, unrefined(local)).build(timeStep);
    }

    public static Slab simplicial(LocalMesh local, double timeStep) {
        return simplicial(local, timeStep, unrefined(local));
    }

    /** Each prism cut into simplices, with each vertex's time step divided into its own number of equal intervals. */
    public static Slab simplicial(LocalMesh local, double timeStep, int[] intervals) {
        return simplicial(local, timeStep, intervals, Cut.SCATTERED);
    }

    public static Slab simplicial(LocalMesh local, double timeStep, int[] intervals, Cut cut) {
        SlabBuilder builder = new SlabBuilder(local, ElementType.SIMPLEX, intervals);
        builder.follow(cut);
        return builder.build(timeStep);
    }

    /** @param facetLabels {@code [element][node]}: the label of the lateral facet opposite that node, or 0 */
    public record Labelled(Slab slab, int[] facetLabels) {}

    /** A {@link #simplicial} slab that is to be carved. */
    public static Labelled labelled(LocalMesh local, double timeStep, int[] intervals, Cut cut) {
        SlabBuilder builder = new SlabBuilder(local, ElementType.SIMPLEX, intervals);
        builder.follow(cut);
        builder.facetLabels = new int[builder.elements.length];
        return new Labelled(builder.build(timeStep), builder.facetLabels);
    }

    static void checkSize(long elements, int nodes) {
        if (elements * nodes * nodes > Integer.MAX_VALUE - 8) {
            throw new InputException("one rank's share of a slab has " + elements
                    + " elements, more than 32-bit indices allow: use more ranks");
        }
    }

    private static int[] unrefined(LocalMesh local) {
        int[] ones = new int[local.mesh().vertexCount()];
        Arrays.fill(ones, 1);
        return ones;
    }

    private void follow(Cut cut) {
        leads = cut.leads(local);
        alternates = cut.alternates();
    }

    private Slab build(double timeStep) {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            for (int a = 0; a < corners; a++) {
                element[a] = firstNode[mesh.vertex(cell, a)];
            }
            if (type == ElementType.SIMPLEX) {
                splitPrism(cell);
            } else {
                for (int a = corners; a < element.length; a++) {
                    element[a] = element[a - corners] + 1;
                }
                emit(cell, -1);
            }
        }
        int[] ends = type == ElementType.SPATIAL ? new int[0] : mesh.cells();
        return new Slab(
                mesh.dimension(),
                type,
                timeStep,
                firstNode[local.ownedVertices()],
                firstNode,
                coordinates(timeStep),
                elements,
                sides.toArray(),
                sideLabels.toArray(),
                Arrays.stream(ends).map(vertex -> firstNode[vertex]).toArray(),
                Arrays.stream(ends).map(vertex -> firstNode[vertex + 1] - 1).toArray(),
                IntStream.of(local.masters())
                        .flatMap(master -> IntStream.range(firstNode[master], firstNode[master + 1]))
                        .toArray(),
                type == ElementType.SPATIAL
                        ? new int[0]
                        : IntStream.of(intervals)
                                .flatMap(
                                        count -> IntStream.rangeClosed(0, count).map(level -> count))
                                .toArray());
    }

    /**
     * Advances a front through the prism, one vertex by one level at a time; each advance sweeps a simplex. The order
     * of any two advances depends on those two vertices alone, so neighbouring prisms conform, on any rank.
     */
    private void splitPrism(int cell) {
        for (int next = earliest(cell); next >= 0; next = earliest(cell)) {
            element[corners] = element[next] + 1;
            emit(cell, next);
            element[next]++;
        }
    }

    /** The corner whose next level comes first, on a tie that which {@link #goesFirst}; -1 at the top. */
    private int earliest(int cell) {
        int best = -1;
        for (int a = 0; a < corners; a++) {
            int vertex = mesh.vertex(cell, a);
            long level = element[a] - firstNode[vertex] + 1L;
            if (level > intervals[vertex]) {
                continue;
            }
            if (best < 0) {
                best = a;
                continue;
            }
            int rival = mesh.vertex(cell, best);
            long lead = (element[best] - firstNode[rival] + 1L) * intervals[vertex] - level * intervals[rival];
            if (lead > 0 || (lead == 0 && goesFirst(cell, a, best))) {
                best = a;
            }
        }
        return best;
    }

    private boolean goesFirst(int cell, int corner, int rivalCorner) {
        double lead = lead(cell, corner);
        double rivalLead = lead(cell, rivalCorner);
        return lead != rivalLead
                ? lead > rivalLead
                : local.globalVertices()[mesh.vertex(cell, corner)]
                        < local.globalVertices()[mesh.vertex(cell, rivalCorner)];
    }

    /** A corner's lead at the level that the front has reached there. */
    private double lead(int cell, int corner) {
        int vertex = mesh.vertex(cell, corner);
        return alternates && (element[corner] - firstNode[vertex]) % 2 == 1 ? -leads[vertex] : leads[vertex];
    }

    /** The facet opposite the advancing corner lies across time, not on the side of the prism. */
    private void emit(int cell, int advancing) {
        System.arraycopy(element, 0, elements, filled, element.length);
        filled += element.length;
        for (int a = 0; a < corners; a++) {
            if (a != advancing && mesh.facetLabel(cell, a) > 0) {
                int start = sides.size();
                sides.add(element);
                swapSideNodes(start, a);
                if (type == ElementType.PRISM) {
                    swapSideNodes(start + corners, a);
                }
                sideLabels.add(mesh.facetLabel(cell, a));
                if (facetLabels.length > 0) {
                    facetLabels[filled - element.length + a] = mesh.facetLabel(cell, a);
                }
            }
        }
    }

    private void swapSideNodes(int first, int distance) {
        sides.set(first, sides.set(first + distance, sides.get(first)));
    }

    private double[] coordinates(double timeStep) {
        int n = mesh.dimension();
        double[] coordinates = new double[firstNode[intervals.length] * (n + 1)];
        for (int vertex = 0; vertex < intervals.length; vertex++) {
            for (int level = 0; level <= intervals[vertex]; level++) {
                int at = (firstNode[vertex] + level) * (n + 1);
                System.arraycopy(mesh.coordinates(), vertex * n, coordinates, at, n);
                coordinates[at + n] = level == 0 ? 0 : timeStep * ((double) level / intervals[vertex]);
            }
        }
        return coordinates;
    }
}
