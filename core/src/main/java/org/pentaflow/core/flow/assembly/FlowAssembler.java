package org.pentaflow.core.flow.assembly;

import java.util.Arrays;
import org.pentaflow.core.algebra.BlockGraph;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.flow.FlowBoundary;
import org.pentaflow.core.flow.FlowFields;
import org.pentaflow.core.flow.FlowProblem;
import org.pentaflow.core.flow.kernel.ElementRule;
import org.pentaflow.core.flow.kernel.KernelFactory;
import org.pentaflow.core.flow.kernel.Kernels;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.ElementType;
import org.pentaflow.core.slab.Slab;

/** The weak form of a slab in SI units, before any value is prescribed. A rank computes its own rows in full. */
public final class FlowAssembler {
    private static final double[] NONE = ElementGroup.NONE;

    private final FlowProblem problem;
    private final Slab slab;
    private final BlockMatrix matrix;
    private final Sides solidSides;
    private final ElementGroup volume;
    private final ElementGroup bottom;
    private final ElementGroup top;
    private final ElementGroup open;
    private final ElementGroup solid;
    /** {@code [element][point][component]}. */
    private final double[] source;

    private double[] frozenState = NONE;

    public FlowAssembler(FlowProblem problem, Slab slab, Kernels kernels) {
        this.problem = problem;
        this.slab = slab;
        int lanes = kernels.lanes();
        int nodes = slab.nodesPerElement();
        int corners = slab.spaceDimension() + 1;
        matrix =
                new BlockMatrix(BlockGraph.ofElements(slab.elements(), nodes, slab.ownedNodes()), problem.components());
        KernelFactory factory = kernels.factory();
        volume = new ElementGroup(slab, slab.elements(), nodes, factory.volume(problem, slab.type()), lanes)
                .into(matrix);
        bottom = new ElementGroup(slab, slab.bottom(), corners, factory.end(problem, false), lanes).into(matrix);
        top = new ElementGroup(slab, slab.top(), corners, factory.end(problem, true), lanes).into(matrix);
        Sides openSides = new Sides(problem, slab, side -> !boundary(side).isSolid());
        open = new ElementGroup(slab, openSides.nodes, nodes, factory.side(problem, slab.type(), false), lanes)
                .into(matrix);
        boolean withWalls = problem.hasActiveWalls();
        solidSides = new Sides(
                problem,
                slab,
                side -> withWalls ? boundary(side).isSolid() : boundary(side).type() == FlowBoundary.Type.SLIP);
        solid = new ElementGroup(slab, solidSides.nodes, nodes, factory.side(problem, slab.type(), true), lanes)
                .into(matrix);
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

    void setMachFloor(double machFloor) {
        volume.setMachFloor(machFloor);
    }

    /** Evaluates the source and what the walls let out, for the slab that starts at this time. */
    public void startAt(double time) {
        solidSides.startAt(time);
        int n = slab.spaceDimension();
        ElementRule rule = ElementRule.inside(slab.type(), n);
        FlowFields fields = problem.source();
        double[] point = new double[n + 1];
        for (int at = 0; at < source.length / (n + 2); at++) {
            int q = at % rule.nodes();
            rule.interpolate(q, slab.coordinates(), slab.elements(), at - q, point);
            for (int c = 0; c < n + 2; c++) {
                source[at * (n + 2) + c] = fields.has(c) ? fields.get(c).at(point, 0, n, time + point[n]) : 0;
            }
        }
    }

    /**
     * The term of walls at rest is left out, unless others are active: it lies in prescribed rows alone.
     *
     * @param previous Y⁻ by node, of which the bottom nodes are read
     */
    public void assemble(double[] state, double[] previous, double[] residual, boolean withJacobian) {
        Arrays.fill(residual, 0);
        if (withJacobian) {
            Arrays.fill(matrix.values(), 0);
        }
        volume.add(state, frozenState, source, residual, withJacobian);
        bottom.add(state, previous, NONE, residual, withJacobian);
        top.add(state, NONE, NONE, residual, withJacobian);
        open.add(state, NONE, NONE, residual, withJacobian);
        solid.add(state, NONE, solidSides.toldSpeeds, residual, withJacobian);
    }

    /** The mass and the total energy that the source adds, for the elements whose first node is owned. */
    double[] sourceTotals(double[] state) {
        int n = slab.spaceDimension();
        ElementRule rule = ElementRule.inside(slab.type(), n);
        Simplex simplex = new Simplex(rule.corners() - 1);
        double[] y = new double[n + 2];
        double[] totals = new double[2];
        for (int first = 0; first < source.length / (n + 2); first += rule.nodes()) {
            if (slab.elements()[first] >= slab.ownedNodes()) {
                continue;
            }
            double weight = rule.weight()
                    * simplex.load(slab.coordinates(), n + 1, slab.elements(), first)
                            .measure()
                    * (slab.type() == ElementType.PRISM ? slab.time(slab.elements()[first + n + 1]) : 1);
            for (int q = 0; q < rule.points(); q++) {
                rule.interpolate(q, state, slab.elements(), first, y);
                int at = (first + q) * (n + 2);
                totals[0] += weight * source[at];
                totals[1] += weight * source[at + n + 1];
                for (int j = 1; j <= n; j++) {
                    totals[1] += weight * y[j] * (source[at + j] - y[j] * source[at] / 2);
                }
            }
        }
        return totals;
    }

    private FlowBoundary boundary(int side) {
        return problem.boundary(slab.sideLabels()[side]);
    }
}
