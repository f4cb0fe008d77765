package org.pentaflow.core.flow.assembly;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementRule;
import org.pentaflow.core.flow.kernel.KernelFactory;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.core.slab.Slab;

/** The weak form of a slab in SI units, before any value is prescribed. A rank computes its own rows in full. */
public final class FlowAssembler {
    private final FlowProblem problem;
    private final Slab slab;
    private final int lanes;
    private final BlockMatrix matrix;
    private final ElementGroup volume;
    private final ElementGroup bottom;
    private final List<ElementGroup> sidesAndTop = new ArrayList<>();
    private final double[] source;
    private double[] frozenState = ElementGroup.NONE;

    public FlowAssembler(FlowProblem problem, Slab slab, Kernels kernels) {
        this.problem = problem;
        this.slab = slab;
        lanes = kernels.lanes();
        int nodes = slab.nodesPerElement();
        matrix =
                new BlockMatrix(BlockGraph.ofElements(slab.elements(), nodes, slab.ownedNodes()), problem.components());
        KernelFactory factory = kernels.factory();
        volume = new ElementGroup(slab, slab.elements(), nodes, factory.volume(problem, slab.type()), lanes, matrix);
        bottom = new ElementGroup(
                slab, slab.bottom(), slab.spaceDimension() + 1, factory.end(problem, false), lanes, matrix);
        sidesAndTop.add(sideGroup(FlowBoundary.Type.OPEN, factory));
        sidesAndTop.add(sideGroup(FlowBoundary.Type.SLIP, factory));
        // With internal energy, a wall's term is zero or lies in prescribed rows.
        if (problem.scheme().totalEnergy()) {
            sidesAndTop.add(sideGroup(FlowBoundary.Type.WALL, factory));
            sidesAndTop.add(new ElementGroup(
                    slab, slab.top(), slab.spaceDimension() + 1, factory.end(problem, true), lanes, matrix));
        }
        source = new double[problem.source().isEmpty() ? 0 : slab.elements().length * problem.components()];
    }

    public BlockMatrix matrix() {
        return matrix;
    }

    /** From now on the SUPG weight comes from this state, so that the Jacobian can be checked by differences. */
    void freezeWeightAt(double[] state) {
        frozenState = state;
        volume.freezeWeight();
    }

    /** Evaluates the source at the quadrature points of the slab that starts at this time. */
    public void startAt(double time) {
        if (source.length == 0) {
            return;
        }
        int n = slab.spaceDimension();
        int nodes = slab.nodesPerElement();
        ElementRule rule = ElementRule.inside(slab.type(), n);
        FlowFields fields = problem.source();
        double[] point = new double[n + 1];
        for (int at = 0; at < slab.elements().length; at++) {
            int q = at % nodes;
            Arrays.fill(point, 0);
            for (int a = 0; a < nodes; a++) {
                int node = slab.elements()[at - q + a];
                for (int i = 0; i <= n; i++) {
                    point[i] += rule.value(q, a) * slab.coordinates()[node * (n + 1) + i];
                }
            }
            for (int c = 0; c < n + 2; c++) {
                source[at * (n + 2) + c] = fields.has(c) ? fields.get(c).at(point, 0, n, time + point[n]) : 0;
            }
        }
    }

    /** @param previous Y⁻ by node, of which the bottom nodes are read */
    public void assemble(double[] state, double[] previous, double[] residual, boolean withJacobian) {
        Arrays.fill(residual, 0);
        if (withJacobian) {
            Arrays.fill(matrix.values(), 0);
        }
        volume.add(state, frozenState, source, residual, withJacobian);
        bottom.add(state, previous, ElementGroup.NONE, residual, withJacobian);
        for (int k = 0; k < sidesAndTop.size(); k++) {
            sidesAndTop.get(k).add(state, ElementGroup.NONE, ElementGroup.NONE, residual, withJacobian);
        }
    }

    private ElementGroup sideGroup(FlowBoundary.Type type, KernelFactory factory) {
        int nodes = slab.nodesPerElement();
        IntArrayList chosen = new IntArrayList();
        for (int side = 0; side < slab.sideLabels().length; side++) {
            if (problem.boundary(slab.sideLabels()[side]).type() == type) {
                chosen.add(slab.sides(), side * nodes, nodes);
            }
        }
        return new ElementGroup(slab, chosen.toArray(), nodes, factory.side(problem, slab.type(), type), lanes, matrix);
    }
}
