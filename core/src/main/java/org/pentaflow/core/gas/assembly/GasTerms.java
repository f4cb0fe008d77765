package org.pentaflow.core.gas.assembly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.pentaflow.core.boundary.BoundaryNodes;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.boundary.WeakWalls;
import org.pentaflow.core.gas.GasProblem;
import org.pentaflow.core.gas.kernel.CentroidKernel;
import org.pentaflow.core.gas.kernel.GasInputs;
import org.pentaflow.core.gas.kernel.JumpKernel;
import org.pentaflow.core.gas.kernel.OpenSideKernel;
import org.pentaflow.core.gas.kernel.SolidSideKernel;
import org.pentaflow.core.gas.kernel.VolumeKernel;
import org.pentaflow.core.gas.kernel.WeakWallKernel;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Inputs;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.LawValuesKernel;
import org.pentaflow.core.supg.SlabMatrix;

/** The weak form of a slab in SI units, before any value is prescribed. A rank computes its own rows in full. */
public final class GasTerms {
    final WeakWalls weakWalls;

    private final GasProblem problem;
    private final Slab slab;
    private final SlabMatrix matrix;
    private final Sides solidSides;
    private final ElementGroup volume;
    private final UnaryOperator<double[]> wholeSource;
    private final BodyMixing mixing;
    private final double[] previous;
    private final List<ElementGroup> groups = new ArrayList<>();

    /** {@code [node][axis]}; empty if there is none. */
    private final double[] acceleration;
    /** {@code [element][point][component]}. */
    private final double[] source;

    /** @param previous Y⁻ by node, which the caller keeps up to date; the bottom nodes are read */
    GasTerms(
            GasProblem problem,
            Slab slab,
            BoundaryNodes<?> boundary,
            SlabMatrix matrix,
            Kernels kernels,
            double[] previous) {
        this.matrix = matrix;
        this.problem = problem;
        this.slab = slab;
        int nodes = slab.nodesPerElement();
        int corners = slab.spaceDimension() + 1;
        source = new double[problem.source().isEmpty() ? 0 : slab.elements().length * problem.components()];
        volume = new ElementGroup(
                slab,
                matrix,
                slab.elements(),
                nodes,
                problem.scheme().onePoint() ? new CentroidKernel(problem) : new VolumeKernel(problem, slab.type()),
                kernels);
        volume.set(Inputs.SOURCE, source);
        wholeSource = LawValuesKernel.sourceOf(slab, problem.symmetry(), matrix, kernels, problem.laws(), source);
        volume.setPrevious(previous);
        acceleration = new double[problem.acceleration().isEmpty() ? 0 : slab.nodeCount() * slab.spaceDimension()];
        volume.set(GasInputs.ACCELERATION, acceleration);
        ElementGroup bottom =
                new ElementGroup(slab, matrix, slab.bottom(), corners, new JumpKernel(problem, false), kernels);
        bottom.setPrevious(previous);
        ElementGroup top = new ElementGroup(slab, matrix, slab.top(), corners, new JumpKernel(problem, true), kernels);
        groups.addAll(List.of(volume, bottom, top));
        for (FlowBoundary.Passage passage : problem.conditions()
                .filter(condition -> !condition.isSolid())
                .map(FlowBoundary::passage)
                .distinct()
                .toList()) {
            Sides open = new Sides(problem, slab, side -> boundary(side).passage() == passage);
            groups.add(new ElementGroup(
                    slab,
                    matrix,
                    open.nodes,
                    nodes,
                    new OpenSideKernel(problem.passing(passage), slab.type()),
                    kernels));
        }
        // The term of walls at rest is left out, unless others are active: it lies in prescribed rows alone.
        boolean withWalls = problem.hasActiveWalls();
        solidSides = new Sides(
                problem,
                slab,
                side -> boundary(side).isSolid()
                        && (withWalls || !boundary(side).sticks()));
        ElementGroup solid = new ElementGroup(
                slab, matrix, solidSides.nodes, nodes, new SolidSideKernel(problem, slab.type()), kernels);
        solid.set(Sides.TOLD_OUTFLOW, solidSides.toldOutflows);
        groups.add(solid);
        weakWalls = new WeakWalls(
                problem,
                slab,
                boundary,
                matrix,
                kernels,
                (sticks, holdsTemperature) -> new WeakWallKernel(problem, slab.type(), sticks, holdsTemperature));
        mixing = new BodyMixing(problem, slab);
        this.previous = previous;
    }

    /** From now on the SUPG weight comes from this state, so that the Jacobian can be checked by differences. */
    void freezeWeightAt(double[] state) {
        volume.set(GasInputs.FROZEN_STATE, state);
    }

    /** @param speeds by node: positive where its elements are to be of first order, -1 where they are to capture shocks, otherwise 0 */
    void setTroubled(double[] speeds) {
        volume.set(
                GasInputs.MARKS,
                DoubleStream.of(speeds).anyMatch(speed -> speed != 0) ? speeds.clone() : ElementGroup.NONE);
    }

    void setMachFloor(double machFloor) {
        volume.set(GasInputs.MACH_FLOOR, machFloor);
    }

    /** Evaluates the source and what the walls let out, for the slab that starts at this time. */
    public void startAt(double time) {
        takeWalls(time);
        int n = slab.spaceDimension();
        Arrays.setAll(
                acceleration,
                at -> problem.acceleration()
                        .get(1 + at % n)
                        .at(slab.coordinates(), at / n * (n + 1), n, time + slab.time(at / n)));
        ElementRule.inside(slab.type(), slab.spaceDimension())
                .evaluate(problem.source(), problem.components(), slab, slab.elements(), time, source);
    }

    public void residual(double[] state, double[] residual) {
        Arrays.fill(residual, 0);
        for (int k = 0; k < groups.size(); k++) {
            groups.get(k).addResidual(state, residual);
        }
        weakWalls.addResidual(state, residual);
        mixing.addResidual(state, residual);
    }

    public void jacobian(double[] state, boolean quick) {
        matrix.clear();
        for (int k = 0; k < groups.size(); k++) {
            groups.get(k).addJacobian(state, quick);
        }
        weakWalls.addJacobian(state);
        mixing.addJacobian(matrix);
    }

    double[] massResiduals(double[] state) {
        return volume.firstRows(state);
    }

    /** The mass and the total energy that the source adds, for the elements whose first node is owned. */
    double[] sourceTotals(double[] state) {
        int n = slab.spaceDimension();
        ElementRule rule = ElementRule.inside(slab.type(), n);
        Simplex simplex = new Simplex(rule.corners() - 1);
        double[] y = new double[n + 2];
        double[] totals = new double[2];
        double[] sources = wholeSource.apply(state);
        double[] atPoint = new double[n];
        boolean accelerates = !problem.acceleration().isEmpty();
        for (int first = 0;
                (accelerates || source.length > 0) && first < slab.elements().length;
                first += rule.nodes()) {
            if (!slab.owns(slab.elements()[first])) {
                continue;
            }
            double share = rule.weight() * slab.measureOf(first / rule.nodes(), simplex);
            for (int q = 0; q < rule.points(); q++) {
                double weight = share * rule.girth(q, problem.symmetry(), slab, slab.elements(), first);
                rule.interpolate(q, state, slab.elements(), first, y);
                if (accelerates) {
                    rule.interpolate(q, acceleration, slab.elements(), first, atPoint);
                }
                for (int j = 1; j <= n; j++) {
                    totals[1] += weight * problem.densityAt(y) * y[j] * atPoint[j - 1];
                }
                if (source.length == 0) {
                    continue;
                }
                int at = (first + q) * (n + 2);
                totals[0] += weight * sources[at];
                totals[1] += weight * sources[at + n + 1];
                for (int j = 1; j <= n; j++) {
                    totals[1] += weight * y[j] * (sources[at + j] - y[j] * sources[at] / 2);
                }
            }
        }
        return totals;
    }

    private FlowBoundary boundary(int side) {
        return problem.boundary(slab.sideLabels()[side]);
    }

    /** Evaluates what depends on the walls' velocities. */
    void takeWalls(double time) {
        solidSides.startAt(time);
        weakWalls.startAt(time);
        mixing.startAt(time, previous);
    }
}
