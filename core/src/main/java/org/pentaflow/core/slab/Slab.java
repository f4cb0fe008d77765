package org.pentaflow.core.slab;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.mesh.Simplex;

/**
 * One rank's elements of a space-time slab. The nodes of a vertex are consecutive, from the bottom up, so owned nodes
 * come first.
 *
 * @param duration 0 unless it is one of a march
 * @param firstNode where each vertex's nodes start, and then the node count
 * @param coordinates {@code [node][axis]} with time as axis n, counted from the start of the slab
 * @param elements {@code [element][node]}
 * @param sides the elements again, once for each facet on the lateral boundary, with that facet opposite the first node
 * @param sideLabels the label of each of those facets
 * @param bottom the spatial simplices at the start of the slab, {@code [cell][node]}
 * @param top those at its end
 * @param unknownOf for each node, the one whose equations and unknowns it shares: itself, unless it is a periodic image
 * @param steps for each node, how many steps its vertex of the mesh takes in the slab; empty unless it is one of a march
 */
public record Slab(
        int spaceDimension,
        ElementType type,
        double duration,
        int ownedNodes,
        int[] firstNode,
        double[] coordinates,
        int[] elements,
        int[] sides,
        int[] sideLabels,
        int[] bottom,
        int[] top,
        int[] unknownOf,
        int[] steps) {
    /** Whether this rank has the node's equations. */
    public boolean owns(int node) {
        return unknownOf[node] < ownedNodes;
    }

    /** Which unknowns the elements couple. */
    public BlockGraph graph() {
        boolean shares = IntStream.range(ownedNodes, unknownOf.length).anyMatch(node -> unknownOf[node] != node);
        return BlockGraph.ofElements(
                shares ? IntStream.of(elements).map(node -> unknownOf[node]).toArray() : elements,
                nodesPerElement(),
                ownedNodes);
    }

    public int nodeCount() {
        return firstNode[firstNode.length - 1];
    }

    public int vertexCount() {
        return firstNode.length - 1;
    }

    public int nodesPerElement() {
        return type.nodes(spaceDimension);
    }

    public int elementCount() {
        return elements.length / nodesPerElement();
    }

    public int topNode(int vertex) {
        return firstNode[vertex + 1] - 1;
    }

    public double time(int node) {
        return coordinates[node * (spaceDimension + 1) + spaceDimension];
    }

    /** The length of a step at a node, in seconds. */
    public double stepAt(int node) {
        return duration / steps[node];
    }

    public int[] nodesPerVertex() {
        int[] counts = new int[vertexCount()];
        for (int vertex = 0; vertex < counts.length; vertex++) {
            counts[vertex] = firstNode[vertex + 1] - firstNode[vertex];
        }
        return counts;
    }

    /** Copies each vertex's {@code width} values to all of its nodes. */
    public void spread(double[] atVertices, int width, double[] atNodes) {
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            for (int node = firstNode[vertex]; node < firstNode[vertex + 1]; node++) {
                System.arraycopy(atVertices, vertex * width, atNodes, node * width, width);
            }
        }
    }

    /** Copies the {@code width} values of each vertex's top node. */
    public void takeTop(double[] atNodes, int width, double[] atVertices) {
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            System.arraycopy(atNodes, topNode(vertex) * width, atVertices, vertex * width, width);
        }
    }

    /**
     * A side's outward space-time normal, as long as its measure; for a prism, as that of its bottom.
     *
     * @param simplex a work space of the {@link ElementType#simplexDimension}
     */
    public double[] sideNormal(int side, Simplex simplex) {
        simplex.load(coordinates, spaceDimension + 1, sides, side * nodesPerElement());
        double[] normal = new double[spaceDimension + 1];
        for (int q = 0; q < type.simplexDimension(spaceDimension); q++) {
            normal[q] = simplex.facetVector(0, q);
        }
        return normal;
    }

    /**
     * An element's measure in space and time.
     *
     * @param simplex a work space of the {@link ElementType#simplexDimension}
     */
    public double measureOf(int element, Simplex simplex) {
        return simplex.load(coordinates, spaceDimension + 1, elements, element * nodesPerElement())
                        .measure()
                * (type == ElementType.PRISM ? duration : 1);
    }

    /** The vertex of each node. */
    public int[] verticesOfNodes() {
        int[] vertices = new int[nodeCount()];
        for (int vertex = 0; vertex < vertexCount(); vertex++) {
            Arrays.fill(vertices, firstNode[vertex], firstNode[vertex + 1], vertex);
        }
        return vertices;
    }

    /** Whether this node of each of the {@link #sides} lies on its facet. */
    public boolean isOnSide(int node) {
        return node % (type.simplexDimension(spaceDimension) + 1) != 0;
    }

    /** For a message: where a node is, in the slab that starts at this time. */
    public String placeOf(int node, double startTime) {
        int at = node * (spaceDimension + 1);
        return type == ElementType.SPATIAL
                ? Places.describe(coordinates, at, spaceDimension)
                : Places.describe(coordinates, at, spaceDimension, startTime + time(node));
    }
}
