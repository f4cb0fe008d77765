package org.pentaflow.core.liquid.dg;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.Field;
import org.pentaflow.core.algebra.BlockMatrix;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.boundary.Backflow;
import org.pentaflow.core.boundary.FlowBoundary;
import org.pentaflow.core.dg.DgAssembler;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.DgSystem;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.Fields;
import org.pentaflow.core.equation.PseudoTime;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.WallCell;
import org.pentaflow.core.liquid.Enclosure;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * The discrete equations of incompressible flow, for Newton's method. All cells share one scale for each equation, since a
 * coarse space adds up the rows of neighbours. All is collective.
 */
final class LiquidDgSystem implements DgSystem {
    /** Where the pressure's level is free, the Jacobian alone gets this share of the weakest pressure mode's stiffness. */
    private static final double REGULARISATION = 1e-4;

    private final Ensemble ranks;
    private final LiquidProblem problem;
    private final DgSpace space;

    /** By cell. */
    private final Parts parts;

    private final int n;
    private final BlockMatrix matrix;
    private final Quadrature rule;
    private final Backflow backflow;
    private final PseudoTime pseudoTime;
    /** The domain's longest side. */
    private final double length;
    /** Its p counts from the survey's. */
    private final double[] state;
    /** The factor on the rows of each component. */
    private final double[] scales;

    private BoundarySurvey survey = new BoundarySurvey(new BitSet(), 0, 0);
    private LiquidForm form;
    private @Nullable DgAssembler assembler;
    private Optional<PressureLevel> level = Optional.empty();
    private Element element;
    private double compliance;
    /** The duration of a typical cell. */
    private double cellDuration;

    LiquidDgSystem(Ensemble ranks, LiquidProblem problem, DgSpace space, Bounds bounds, Parts parts) {
        this.parts = parts;
        this.ranks = ranks;
        this.problem = problem;
        this.space = space;
        n = problem.spaceDimension();
        matrix = ranks.agreeing(() -> new BlockMatrix(space.cells().graph(), space.blockSize()));
        rule = Quadrature.exactFor(space.dimension(), 2 * space.basis().degree() - 2);
        backflow = new Backflow(problem);
        pseudoTime = PseudoTime.of(bounds, n);
        length = IntStream.range(0, n).mapToDouble(bounds::extent).max().orElseThrow();
        state = new double[space.mesh().cellCount() * space.blockSize()];
        scales = new double[n + 1];
        element = space.element();
        form = new LiquidForm(problem, space, Inflow.of(problem.initial()), new double[0], survey, backflow);
    }

    @Override
    public void pose(Inflow inflow, double[] guess, double[] meshVelocity, double duration) {
        survey = BoundarySurvey.of(ranks, space, parts, problem, meshVelocity);
        form = new LiquidForm(problem, space, inflow, meshVelocity, survey, backflow);
        assembler = new DgAssembler(space, form.weakForm());
        level = survey.enclosed().isEmpty()
                ? Optional.empty()
                : Optional.of(new PressureLevel(ranks, space, parts, survey.enclosed()));
        element = space.element();
        setSolution(guess);
        double[] sums = ranks.sum(cellSums());
        cellDuration = sums[0] / sums[3];
        double speed = (duration == 0 ? survey.speed() : length / duration)
                + problem.viscosity() / (problem.density() * length);
        Arrays.setAll(scales, c -> sums[0] / (speed * sums[c == 0 ? 1 : 2]));
        compliance = REGULARISATION
                / (problem.viscosity() + problem.density() * length * (duration == 0 ? speed : length / cellDuration));
    }

    @Override
    public double[] solution() {
        return shifted(state, survey.pressure());
    }

    @Override
    public void setSolution(double[] coefficients) {
        System.arraycopy(shifted(coefficients, -survey.pressure()), 0, state, 0, coefficients.length);
        chooseBackflow(true);
    }

    @Override
    public OptionalInt freeComponent() {
        return survey.enclosed().cardinality() == parts.count() ? OptionalInt.of(0) : OptionalInt.empty();
    }

    @Override
    public boolean adapt() {
        return chooseBackflow(false);
    }

    @Override
    public boolean steersByResidual() {
        return true;
    }

    @Override
    public boolean needsWholeFirstStep() {
        return fastest() > 0;
    }

    @Override
    public double drift(double[] before, double courant) {
        return pseudoTime.drift(
                ranks, before, state, n + 1, problem.viscosity() / (problem.density() * length), courant);
    }

    @Override
    public double firstCourant() {
        return pseudoTime.firstCourant(fastest(), cellDuration);
    }

    @Override
    public void addPseudoTime(double courant) {
        double rate = pseudoTime.rate(fastest(), courant);
        double[] mass = space.massMatrix();
        int nodes = space.basis().size();
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            double factor = scales[1]
                    * problem.density()
                    * rate
                    * element.load(cell).simplex.measure();
            int block = matrix.offset(cell, cell);
            for (int pair = 0; pair < mass.length; pair++) {
                for (int c = 1; c <= n; c++) {
                    matrix.values()[
                                    block
                                            + (pair / nodes * (n + 1) + c) * space.blockSize()
                                            + pair % nodes * (n + 1)
                                            + c] +=
                            factor * mass[pair];
                }
            }
        }
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public BlockMatrix jacobian() {
        return matrix;
    }

    @Override
    public void assemble(double[] residual) {
        Objects.requireNonNull(assembler).assemble(state, residual);
        level.ifPresent(free -> free.removeFromResidual(residual));
        scale(residual);
    }

    @Override
    public void linearise(boolean quick) {
        Arrays.fill(matrix.values(), 0);
        Objects.requireNonNull(assembler).linearise(state, matrix::add);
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
    @Override
    public void addCoarseStabilisation(int cell, double[] block) {
        int m = problem.components();
        int nodes = space.basis().size();
        double factor = scales[0] * element.load(cell).simplex.measure() / form.resistance(element);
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

    @Override
    public double[] levelledTo(Fields exact) {
        if (level.isEmpty() || !exact.has(0)) {
            return solution();
        }
        Field pressure = exact.get(0);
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

    /** The volume that no boundary accounts for, against all that was there at first or has entered. */
    @Override
    public List<Budget> budgets() {
        IntPredicate lateral = space.lateral();
        Trace solution = new Trace(n + 1, n + 1);
        Trace flux = new Trace(n + 1, n + 1);
        double[] own = new double[3];
        space.forEachBoundaryPoint(label -> true, (region, weight) -> {
            flux.clear();
            boolean isLateral = lateral.test(region.label());
            if (isLateral) {
                region.elements[0].trace(state, solution);
                form.surfaceFlux(region, solution, flux);
            }
            double leaving = weight * (flux.value[0] + region.normal[n]);
            own[0] += leaving;
            own[isLateral ? 2 : 1] += Math.max(0, -leaving);
        });
        double[] sums = ranks.sum(own);
        double circulating = space.isSteady()
                ? (fastest() + problem.viscosity() / (problem.density() * length)) * Math.pow(pseudoTime.width(), n - 1)
                : 0;
        return List.of(Budget.ofMass(
                sums[0], sums[1], sums[2] + circulating, level.isPresent() ? Enclosure.ADVICE : Budget.TIGHTEN));
    }

    @Override
    public SurfaceFacet surfaceAt(Region region, double area) {
        Trace solution = new Trace(n + 1, n + 1);
        Trace flux = new Trace(n + 1, n + 1);
        region.elements[0].trace(state, solution);
        form.surfaceFlux(region, solution, flux);
        double[] value = shifted(solution.value, survey.pressure());
        double[] force = new double[n];
        Arrays.setAll(force, i -> flux.value[1 + i] + survey.pressure() * region.normal[i]);
        FlowBoundary boundary = problem.boundary(region.label());
        return region.onSurface(
                area,
                value,
                value[0],
                force,
                0,
                !boundary.isSolid() || boundary.isDrivenWall()
                        ? problem.density() * (flux.value[0] + region.normal[n])
                        : 0,
                new WallCell(region.height() / space.basis().degree(), problem.density(), problem.viscosity(), 0, 0));
    }

    @Override
    public String describe(int entry) {
        return problem.nameOf(entry % (n + 1)) + " at " + space.placeOf(entry / (n + 1));
    }

    private double fastest() {
        return Math.max(survey.speed(), PseudoTime.fastest(ranks, state, space.ownedSize(), n));
    }

    private boolean chooseBackflow(boolean afresh) {
        Trace solution = new Trace(n + 1, n + 1);
        IntPredicate lateral = space.lateral();
        space.forEachBoundaryPoint(
                label -> lateral.test(label) && !problem.boundary(label).isSolid(), (region, weight) -> {
                    region.elements[0].trace(state, solution);
                    double speed = region.normal[n];
                    for (int i = 0; i < n; i++) {
                        speed += solution.value[1 + i] * region.normal[i];
                    }
                    backflow.add(region.label(), weight * speed);
                });
        return backflow.choose(ranks, afresh);
    }

    private double[] shifted(double[] values, double pressure) {
        double[] copy = values.clone();
        for (int at = 0; at < copy.length; at += n + 1) {
            copy[at] += pressure;
        }
        return copy;
    }

    /** The cells, and their sums of: the size of a continuity row, that of a momentum row, and one over the duration. */
    private double[] cellSums() {
        double[] sums = new double[4];
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            double measure = element.load(cell).simplex.measure();
            sums[0]++;
            sums[1] += measure * Math.sqrt(element.spatialStiffness());
            sums[2] += measure * form.resistance(element);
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
