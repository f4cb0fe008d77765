package org.pentaflow.core.incompressible;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.NonlinearSystem;
import org.pentaflow.core.dg.DgAssembler;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * The discrete equations of incompressible flow, for Newton's method. All cells share one scale for each equation, since a
 * coarse space adds up the rows of neighbours. All is collective.
 */
public final class IncompressibleSystem implements NonlinearSystem {
    /** Where the pressure's level is free, the Jacobian alone gets this share of the weakest pressure mode's stiffness. */
    private static final double REGULARISATION = 1e-4;

    private final IncompressibleProblem problem;
    private final DgSpace space;
    private final IncompressibleForm form;
    private final DgAssembler assembler;
    private final Optional<PressureLevel> level;
    private final Element element;
    private final Quadrature rule;
    private final double[] state;

    /** The factor on the rows of each component. */
    private final double[] scales;

    private final double compliance;

    /**
     * The first guess is the initial velocity at all times.
     *
     * @param meshVelocity by vertex; empty if no motion was given
     * @param bounds those of the whole mesh
     */
    public IncompressibleSystem(
            Ensemble ranks, IncompressibleProblem problem, DgSpace space, double[] meshVelocity, Bounds bounds) {
        this.problem = problem;
        this.space = space;
        int n = problem.spaceDimension();
        form = new IncompressibleForm(problem, space.mesh(), meshVelocity);
        assembler = ranks.agreeing(() -> new DgAssembler(space, form.weakForm()));
        level = PressureLevel.isFree(ranks, space, new BoundaryVelocity(problem, meshVelocity))
                ? Optional.of(new PressureLevel(ranks, space))
                : Optional.empty();
        element = new Element(space.mesh(), space.basis());
        rule = Quadrature.exactFor(n + 1, 2 * problem.degree() - 2);
        state = new double[space.mesh().cellCount() * space.blockSize()];
        double[] nodes = space.nodePositions();
        for (int at = 0; at < nodes.length; at++) {
            int c = at % (n + 1);
            double value = c == 0 ? 0 : problem.initial().get(c).at(nodes, at - c, n, bounds.firstTime());
            state[at] = Double.isFinite(value) ? value : 0;
        }
        double[] sums = ranks.sum(cellSums());
        double length = IntStream.range(0, n).mapToDouble(bounds::extent).max().orElseThrow();
        double speed = length / bounds.extent(n) + problem.viscosity() / (problem.density() * length);
        scales = new double[n + 1];
        Arrays.setAll(scales, c -> sums[0] / (speed * sums[c == 0 ? 1 : 2]));
        compliance = REGULARISATION / (problem.viscosity() + problem.density() * length * length * sums[3] / sums[0]);
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public BlockMatrix jacobian() {
        return assembler.matrix();
    }

    @Override
    public void assemble(double[] residual) {
        assembler.assemble(state, residual, false);
        level.ifPresent(free -> free.removeFromResidual(residual));
        scale(residual);
    }

    @Override
    public void linearise(boolean quick) {
        assembler.assemble(state, new double[space.cells().ownedCells() * space.blockSize()], true);
        level.ifPresent(free -> regularise());
        scale(jacobian().values());
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        for (int at = 0; at < step.length; at++) {
            state[at] = from[at] - fraction * step[at];
        }
        level.ifPresent(free -> free.removeFromState(state));
    }

    /** A coarse space has no pressure jumps to stabilise it, so it gets τ ∇p·∇q, after Brezzi and Pitkäranta. */
    public void addCoarseStabilisation(int cell, double[] block) {
        int m = problem.components();
        int nodes = space.basis().size();
        double factor = scales[0] * element.load(cell).simplex.measure() / problem.resistance(element);
        for (int q = 0; q < rule.size(); q++) {
            element.moveTo(rule.barycentric()[q]);
            for (int pair = 0; pair < nodes * nodes; pair++) {
                for (int i = 0; i < m - 1; i++) {
                    block[(pair / nodes * nodes * m + pair % nodes) * m] += factor
                            * rule.weights()[q]
                            * element.gradient(pair / nodes, i)
                            * element.gradient(pair % nodes, i);
                }
            }
        }
    }

    /** The state, with its pressure at the level of a known one if no boundary sets that. */
    public double[] levelledTo(Field pressure) {
        int m = problem.components();
        double[] nodes = space.nodePositions();
        double[] known = IntStream.range(0, nodes.length)
                .mapToDouble(at -> at % m == 0 ? pressure.at(nodes, at, m - 1, nodes[at + m - 1]) : 0)
                .toArray();
        double[] centred = known.clone();
        level.ifPresent(free -> free.removeFromState(centred));
        return IntStream.range(0, known.length)
                .mapToDouble(at -> state[at] + known[at] - centred[at])
                .toArray();
    }

    /** For the owned cells: the volume that no boundary accounts for, and all that was there at first or has entered. */
    public double[] volumeBalance() {
        int n = problem.spaceDimension();
        TimeCaps caps = TimeCaps.of(space.mesh().groups());
        Quadrature onFacet = Quadrature.collapsed(n, space.dataOrder());
        Region region = space.region();
        Trace solution = new Trace(n + 1, n + 1);
        Trace flux = new Trace(n + 1, n + 1);
        double[] sums = new double[2];
        for (int facet = 0; facet < space.cells().ownedCells() * (n + 2); facet++) {
            int label = space.mesh().facetLabels()[facet];
            if (label > 0) {
                region.loadFacet(facet / (n + 2), facet % (n + 2));
            }
            for (int q = 0; label > 0 && q < onFacet.size(); q++) {
                region.moveTo(onFacet.barycentric()[q]);
                flux.clear();
                if (caps.isLateral(label)) {
                    region.elements[0].trace(state, solution);
                    form.surfaceFlux(region, solution, flux);
                }
                double leaving = region.measure() * onFacet.weights()[q] * (flux.value[0] + region.normal[n]);
                sums[0] += leaving;
                sums[1] += Math.max(0, -leaving);
            }
        }
        return sums;
    }

    /** Names an entry of the state by its variable and position. */
    public String describe(int entry) {
        int c = entry % problem.components();
        return (c == 0 ? "p" : "u_" + "xyz".charAt(c - 1)) + " at " + space.placeOf(entry / problem.components());
    }

    IncompressibleProblem problem() {
        return problem;
    }

    DgSpace space() {
        return space;
    }

    IncompressibleForm form() {
        return form;
    }

    /** The cells, and their sums of: the size of a continuity row, that of a momentum row, and one over the duration. */
    private double[] cellSums() {
        double[] sums = new double[4];
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            double measure = element.load(cell).simplex.measure();
            sums[0]++;
            sums[1] += measure * Math.sqrt(element.spatialStiffness());
            sums[2] += measure * problem.resistance(element);
            sums[3] += element.rate();
        }
        return sums;
    }

    private void regularise() {
        int size = space.blockSize();
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            for (int row = 0; row < size; row += problem.components()) {
                jacobian().values()[jacobian().offset(cell, cell) + row * (size + 1)] += compliance
                        * element.load(cell).simplex.measure()
                        / space.basis().size();
            }
        }
    }

    /** In the residual and in the column-major blocks alike, the components follow one another. */
    private void scale(double[] rows) {
        for (int at = 0; at < rows.length; at += scales.length) {
            for (int c = 0; c < scales.length; c++) {
                rows[at + c] *= scales[c];
            }
        }
    }
}
