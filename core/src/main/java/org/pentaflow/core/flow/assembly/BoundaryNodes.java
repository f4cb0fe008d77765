package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.SlabMatrix;

/** The owned nodes on the lateral boundary of a slab. */
final class BoundaryNodes {
    private final FlowProblem problem;
    private final Slab slab;
    private final int corners;
    private final KeptEquations kept;
    /** Null for a node inside. */
    private final BoundaryNode[] byNode;

    final BoundaryNode[] all;
    private final double[] ownResidual;
    private final double[] left;
    private final double[] diagonal;
    private double[] meshVelocity = new double[0];

    BoundaryNodes(FlowProblem problem, Slab slab, ReferenceState reference) {
        kept = new KeptEquations(problem, reference);
        ownResidual = new double[problem.components()];
        left = new double[ownResidual.length * ownResidual.length];
        diagonal = left.clone();
        this.problem = problem;
        this.slab = slab;
        corners = slab.type().simplexDimension(slab.spaceDimension()) + 1;
        byNode = new BoundaryNode[slab.ownedNodes()];
        int nodes = slab.nodesPerElement();
        for (int at = 0; at < slab.sides().length; at++) {
            int node = slab.sides()[at];
            if (isOwnedOnFacet(at)) {
                if (byNode[node] == null) {
                    byNode[node] = new BoundaryNode(node, slab.spaceDimension());
                }
                byNode[node].add(problem.boundary(slab.sideLabels()[at / nodes]));
            }
        }
        all = Arrays.stream(byNode).filter(Objects::nonNull).toArray(BoundaryNode[]::new);
        findNormals();
    }

    void meshMoved(double[] nodeVelocities) {
        meshVelocity = nodeVelocities;
        findNormals();
    }

    void startAt(double time) {
        for (BoundaryNode node : all) {
            node.startAt(slab, time, meshVelocity);
        }
    }

    void impose(double[] state) {
        for (BoundaryNode node : all) {
            node.impose(state);
        }
    }

    /** Turns the scaled equations into those of the free directions. */
    void constrainResidual(double[] state, double[] residual) {
        for (BoundaryNode node : all) {
            node.constrain(kept, state, residual, node.node * problem.components());
        }
    }

    /** Does the same to the scaled matrix. */
    void constrainMatrix(double[] state, double[] rawResidual, Scaling scaling, SlabMatrix matrix) {
        for (BoundaryNode node : all) {
            for (int c = 0; c < ownResidual.length; c++) {
                ownResidual[c] = scaling.equation(node.node, c) * rawResidual[node.node * ownResidual.length + c];
            }
            node.constrainBlocks(kept, state, ownResidual, left, diagonal);
            matrix.combineRow(node.node, left, diagonal);
        }
    }

    /** Does the same to one column of a node's diagonal block. */
    void constrainColumn(int node, double[] state, double[] column) {
        if (byNode[node] != null) {
            byNode[node].constrain(kept, state, column, 0);
        }
    }

    private boolean isOwnedOnFacet(int at) {
        return at % corners != 0 && slab.sides()[at] < slab.ownedNodes();
    }

    private void findNormals() {
        boolean meshVelocityIsKnown = problem.meshMoves() || problem.method() != TimeMethod.UST;
        boolean[] wanted = new boolean[byNode.length];
        for (BoundaryNode node : all) {
            wanted[node.node] = node.needsNormals(meshVelocityIsKnown);
        }
        facetsAround(FlowBoundary::isSolid, node -> wanted[node])
                .forEach((node, facets) -> byNode[node].setSolidFacets(facets, slab.coordinates()));
        facetsAround(boundary -> boundary.values().has(0), node -> true)
                .forEach((node, facets) -> byNode[node].setPressureFacets(facets));
    }

    /** For each wanted node, its facets on the chosen boundaries. */
    private Map<Integer, List<SurfacePiece.Facet>> facetsAround(Predicate<FlowBoundary> chosen, IntPredicate wanted) {
        int nodes = slab.nodesPerElement();
        Simplex simplex = new Simplex(corners - 1);
        Map<Integer, List<SurfacePiece.Facet>> facets = new HashMap<>();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            FlowBoundary boundary = problem.boundary(slab.sideLabels()[side]);
            for (int layer = side * nodes; chosen.test(boundary) && layer < (side + 1) * nodes; layer += corners) {
                SurfacePiece.Facet facet = null;
                for (int at = layer; at < layer + corners; at++) {
                    if (isOwnedOnFacet(at) && wanted.test(slab.sides()[at])) {
                        if (facet == null) {
                            facet = new SurfacePiece.Facet(
                                    boundary,
                                    slab.sideNormal(side, simplex),
                                    Arrays.copyOfRange(slab.sides(), layer + 1, layer + corners));
                        }
                        facets.computeIfAbsent(slab.sides()[at], node -> new ArrayList<>())
                                .add(facet);
                    }
                }
            }
        }
        return facets;
    }
}
