package org.pentaflow.core.gas.assembly;

import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.Scaling;
import org.pentaflow.core.supg.SlabMatrix;

/** The boundary nodes of a gas, and what they make of its equations. */
final class GasNodes {
    final BoundaryNodes<GasNode> nodes;
    private KeptEquations kept;
    private final double[] ownResidual;
    private final double[] left;
    private final double[] diagonal;

    GasNodes(GasProblem problem, Slab slab, ReferenceState reference) {
        kept = new KeptEquations(problem, reference);
        ownResidual = new double[problem.components()];
        left = new double[ownResidual.length * ownResidual.length];
        diagonal = left.clone();
        nodes = new BoundaryNodes<>(problem, slab, node -> new GasNode(problem, node));
        findOpenNormals();
    }

    /** For another form of the energy equation. */
    void use(GasProblem problem, ReferenceState reference) {
        kept = new KeptEquations(problem, reference);
    }

    void meshMoved(double[] nodeVelocities) {
        nodes.meshMoved(nodeVelocities);
        findOpenNormals();
    }

    /** Turns the scaled equations into those of the free directions. */
    void constrainResidual(double[] state, double[] residual) {
        for (int k = 0; k < nodes.all.size(); k++) {
            GasNode node = nodes.all.get(k);
            node.constrain(kept, state, residual, node.node * ownResidual.length);
        }
    }

    /** Does the same to the scaled matrix. */
    void constrainMatrix(double[] state, double[] rawResidual, Scaling scaling, SlabMatrix matrix) {
        for (int k = 0; k < nodes.all.size(); k++) {
            GasNode node = nodes.all.get(k);
            for (int c = 0; c < ownResidual.length; c++) {
                ownResidual[c] = scaling.equation(node.node, c) * rawResidual[node.node * ownResidual.length + c];
            }
            node.constrainBlocks(kept, state, ownResidual, left, diagonal);
            matrix.combineRow(node.node, left, diagonal);
        }
    }

    /** Does the same to one column of a node's diagonal block. */
    void constrainColumn(int node, double[] state, double[] column) {
        if (nodes.has(node)) {
            nodes.get(node).constrain(kept, state, column, 0);
        }
    }

    private void findOpenNormals() {
        nodes.facetsAround(boundary -> boundary.holds(0), node -> true)
                .forEach((node, facets) -> nodes.get(node).setPressureFacets(facets));
    }
}
