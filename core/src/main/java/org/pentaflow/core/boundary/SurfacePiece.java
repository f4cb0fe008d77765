package org.pentaflow.core.boundary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pentaflow.core.algebra.Vectors;

/**
 * A smooth piece of the solid surface round one node. Its normal is the sum of its facets' vectors: with that weighting,
 * no flow along it means that no volume passes the surface as a whole.
 */
public final class SurfacePiece {
    /** Facets that meet at less form a smooth surface, not an edge. */
    static final double FEATURE_ANGLE = Math.toRadians(40);

    /**
     * @param normal the outward space-time normal, as long as the facet's measure
     * @param nodes those of a simplex that spans the facet, at the node's own time level if it is a prism's
     */
    public record Facet(int label, FlowBoundary boundary, double[] normal, int[] nodes) {}

    final double[] normal;
    final List<Facet> facets = new ArrayList<>(4);

    private SurfacePiece(int axes) {
        normal = new double[axes];
    }

    /** The largest first. */
    static List<SurfacePiece> of(List<Facet> facets, int n) {
        // An order by geometry makes the pieces independent of the partition and of the case file.
        facets.sort(Comparator.comparing(Facet::normal, Arrays::compare));
        List<SurfacePiece> pieces = new ArrayList<>(1);
        for (Facet facet : facets) {
            int k = 0;
            while (k < pieces.size() && !pieces.get(k).continuesIn(facet, n)) {
                k++;
            }
            if (k == pieces.size()) {
                pieces.add(new SurfacePiece(n + 1));
            }
            pieces.get(k).facets.add(facet);
            Vectors.add(pieces.get(k).normal, 1, facet.normal);
        }
        pieces.sort(Comparator.comparingDouble(piece -> -Vectors.length(piece.normal, 0, n)));
        return pieces;
    }

    /** Whether the two meet in an edge round which the fluid's angle is above 180°, as at a trailing edge or a step. */
    boolean jutsOutWith(SurfacePiece other, double[] coordinates) {
        int axes = normal.length;
        double height = 0;
        double scale = 0;
        for (Facet mine : facets) {
            for (Facet theirs : other.facets) {
                int far = onlyIn(theirs.nodes, mine.nodes);
                for (int q = 0; far >= 0 && q < axes; q++) {
                    double part =
                            mine.normal[q] * (coordinates[far * axes + q] - coordinates[mine.nodes[0] * axes + q]);
                    height += part;
                    scale += Math.abs(part) + Double.MIN_NORMAL;
                }
            }
        }
        // The two faces of a plate with no thickness have a height of zero.
        return scale > 0 && height >= -1e-9 * scale;
    }

    /** The facets of a moving body may be slivers that point anywhere, and its edges are rounded: it is one piece. */
    private boolean continuesIn(Facet facet, int n) {
        if (facet.boundary.isCarved() || facets.get(0).boundary.isCarved()) {
            return facet.label == facets.get(0).label;
        }
        double[] other = facet.normal;
        return Vectors.dot(normal, other, n)
                > Math.cos(FEATURE_ANGLE) * Vectors.length(normal, 0, n) * Vectors.length(other, 0, n);
    }

    /** The one node of a facet that its neighbour lacks; -1 if they are not neighbours. */
    private static int onlyIn(int[] facet, int[] neighbour) {
        int lacking = -1;
        for (int node : facet) {
            boolean shared = false;
            for (int other : neighbour) {
                shared |= other == node;
            }
            if (!shared && lacking >= 0) {
                return -1;
            }
            lacking = shared ? lacking : node;
        }
        return lacking;
    }
}
