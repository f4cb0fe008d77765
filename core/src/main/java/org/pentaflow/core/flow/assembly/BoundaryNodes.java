package org.pentaflow.core.flow.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.TimeMethod;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.Slab;

/** The owned nodes on the lateral boundary of a slab. */
final class BoundaryNodes {
    private final FlowProblem problem;
    private final Slab slab;
    private final int corners;
    private final PressureBoundary open;
    /** Null for a node inside. */
    private final BoundaryNode[] byNode;

    private final BoundaryNode[] all;
    private double[] meshVelocity = new double[0];

    BoundaryNodes(FlowProblem problem, Slab slab, ReferenceState reference) {
        open = new PressureBoundary(problem, reference);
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
    void constrain(double[] state, double[] residual, @Nullable BlockMatrix matrix) {
        for (BoundaryNode node : all) {
            node.combineEquations(open, state, residual, matrix);
            node.constrainResidual(residual);
            if (matrix != null) {
                node.constrainMatrix(matrix);
            }
        }
    }

    /** Does the same to one column of a node's diagonal block. */
    void constrainColumn(int node, double[] state, double[] column) {
        if (byNode[node] != null) {
            byNode[node].constrainColumn(open, state, column);
        }
    }

    private boolean isOwnedOnFacet(int at) {
        return at % corners != 0 && slab.sides()[at] < slab.ownedNodes();
    }

    private void findNormals() {
        facetsAround(boundary -> boundary.type() == FlowBoundary.Type.SLIP)
                .forEach((node, facets) -> byNode[node].setSlipFacets(facets));
        facetsAround(boundary -> boundary.values().has(0))
                .forEach((node, facets) -> byNode[node].setPressureFacets(facets));
        if (problem.method() == TimeMethod.UST) {
            problem.boundaries().stream()
                    .flatMap(Optional::stream)
                    .distinct()
                    .filter(boundary -> boundary.type() == FlowBoundary.Type.WALL)
                    .forEach(wall -> facetsAround(wall::equals)
                            .forEach((node, facets) -> byNode[node].setWallFacets(wall, facets)));
        }
    }

    /** For each node, the normals of its facets on the chosen boundaries. */
    private Map<Integer, List<double[]>> facetsAround(Predicate<FlowBoundary> chosen) {
        int n = slab.spaceDimension();
        int nodes = slab.nodesPerElement();
        Simplex simplex = new Simplex(corners - 1);
        Map<Integer, List<double[]>> facets = new HashMap<>();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            if (!chosen.test(problem.boundary(slab.sideLabels()[side]))) {
                continue;
            }
            simplex.load(slab.coordinates(), n + 1, slab.sides(), side * nodes);
            double[] normal = new double[n + 1];
            for (int i = 0; i < corners - 1; i++) {
                normal[i] = simplex.facetVector(0, i);
            }
            for (int at = side * nodes; at < (side + 1) * nodes; at++) {
                if (isOwnedOnFacet(at)) {
                    facets.computeIfAbsent(slab.sides()[at], node -> new ArrayList<>())
                            .add(normal);
                }
            }
        }
        return facets;
    }
}
