package org.pentaflow.core.heat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pentaflow.core.InputException;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.SharedBlocks;
import org.pentaflow.core.dg.DgAssembler;
import org.pentaflow.core.dg.DgEquation;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.DgSystem;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.dg.Inflow;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.dg.Trace;
import org.pentaflow.core.equation.Budget;
import org.pentaflow.core.equation.SurfaceFacet;
import org.pentaflow.core.equation.SurfaceLoad;
import org.pentaflow.core.equation.WallCell;

/**
 * The discrete heat equation. All rows share one scale, since a coarse space adds up those of neighbours; and u is scaled
 * by the size of the first guess and the data, which leaves the matrix as it is.
 */
final class HeatSystem implements DgSystem {
    /** The share of the diagonal's terms that counts as heat, so that round-off in a body at rest is no finding. */
    private static final double RESTING = 1e-9;

    private final Ensemble ranks;
    private final HeatProblem problem;
    private final DgSpace space;
    private final SharedBlocks matrix;
    private final FixedNodes fixed;
    private final double[] state;
    /** The last residual, unscaled and with the rows of fixed nodes. */
    private final double[] raw;

    private HeatForm form;
    private @Nullable DgAssembler assembler;
    /** The mean size of the diagonal, and that of u. */
    private double diagonal;

    private double magnitude = 1;
    /** Σ |R| of the first guess: the heat that the slab moves. */
    private double moved;

    HeatSystem(Ensemble ranks, HeatProblem problem, DgSpace space, DgEquation.VertexTable table) {
        this.ranks = ranks;
        this.problem = problem;
        this.space = space;
        matrix = ranks.agreeing(() -> new SharedBlocks(space.cells().graph(), space.blockSize()));
        fixed = new FixedNodes(problem, space, table);
        state = new double[space.mesh().cellCount() * space.blockSize()];
        raw = new double[space.ownedSize()];
        form = new HeatForm(problem, space, Inflow.of(problem.initial()));
    }

    @Override
    public void pose(Inflow inflow, double[] guess, double[] meshVelocity, double duration) {
        form = new HeatForm(problem, space, inflow);
        assembler = new DgAssembler(space, form.weakForm());
        System.arraycopy(guess, 0, state, 0, raw.length);
        fixed.impose(state);
        diagonal = diagonal > 0 ? diagonal : meanDiagonal();
        moved = Double.NaN;
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public SharedBlocks jacobian() {
        return matrix;
    }

    @Override
    public boolean isLinear() {
        return true;
    }

    @Override
    public boolean isFixed(int node) {
        return fixed.has(node);
    }

    @Override
    public void assemble(double[] residual) {
        ranks.agreeing(() -> {
            Objects.requireNonNull(assembler).assemble(state, raw);
            requireFinite();
        });
        if (Double.isNaN(moved)) {
            measureFirstGuess();
        }
        Arrays.setAll(residual, node -> fixed.has(node) ? 0 : raw[node] / (diagonal * magnitude));
    }

    @Override
    public void linearise(boolean quick) {
        int size = space.blockSize();
        matrix.clear();
        Objects.requireNonNull(assembler).linearise(state, (row, column, block) -> {
            for (int node = 0; node < size; node++) {
                double factor = fixed.has(row * size + node) ? 0 : 1 / diagonal;
                for (int at = node; at < block.length; at += size) {
                    block[at] *= factor;
                }
            }
            matrix.add(row, column, block);
        });
        double[] unit = new double[size * size];
        for (int node = 0; node < raw.length; node++) {
            if (fixed.has(node)) {
                Arrays.fill(unit, 0);
                unit[node % size * (size + 1)] = 1;
                matrix.add(node / size, node / size, unit);
            }
        }
        matrix.finish();
    }

    @Override
    public void advance(double[] from, double[] step, double fraction) {
        for (int node = 0; node < step.length; node++) {
            state[node] = fixed.has(node) ? from[node] : from[node] - fraction * magnitude * step[node];
        }
    }

    @Override
    public String describe(int entry) {
        return "u at " + space.placeOf(entry) + " (flat cells may need a larger heat.sigma)";
    }

    @Override
    public SurfaceFacet surfaceAt(Region region, double area) {
        Trace u = new Trace(1, space.spaceDimension() + 1);
        region.elements[0].trace(state, u);
        return region.onSurface(area, u.value, 0, new double[0], form.surfaceFlux(region, u), 0, WallCell.NONE);
    }

    @Override
    public Map<Integer, SurfaceLoad> reactions() {
        Map<Integer, SurfaceLoad> loads = new HashMap<>();
        double[] none = new double[space.spaceDimension()];
        for (int node = 0; node < raw.length; node++) {
            if (fixed.has(node)) {
                loads.computeIfAbsent(fixed.labelOf(node), label -> new SurfaceLoad())
                        .add(none, none, -raw[node], 0);
            }
        }
        return loads;
    }

    /** The free rows' residuals add up to the heat that is lost. */
    @Override
    public List<Budget> budgets() {
        double lost = ranks.sum(IntStream.range(0, raw.length)
                .filter(node -> !fixed.has(node))
                .mapToDouble(node -> raw[node])
                .sum());
        return List.of(Budget.ofEnergy(
                lost, 0, moved + RESTING * diagonal * magnitude * ranks.sum(raw.length), Budget.TIGHTEN));
    }

    private void measureFirstGuess() {
        double largest = 0;
        double sum = 0;
        for (int node = 0; node < raw.length; node++) {
            double size = fixed.has(node) ? 0 : Math.abs(raw[node]);
            largest = Math.max(largest, Math.max(Math.abs(state[node]), size / diagonal));
            sum += size;
        }
        largest = ranks.max(largest);
        magnitude = largest > 0 ? largest : 1;
        moved = ranks.sum(sum);
    }

    private double meanDiagonal() {
        Region region = space.region();
        double[] centre = new double[space.mesh().corners()];
        Arrays.fill(centre, 1.0 / centre.length);
        double[] sums = {0, space.cells().ownedCells()};
        for (int cell = 0; cell < space.cells().ownedCells(); cell++) {
            region.loadCell(cell);
            region.moveTo(centre);
            Element element = region.elements[0];
            sums[0] += region.measure()
                    * (region.valueOf(problem.diffusivity()) * element.spatialStiffness()
                            + region.valueOf(problem.capacity()) * element.rate());
        }
        sums = ranks.sum(sums);
        return sums[0] / sums[1];
    }

    private void requireFinite() {
        for (int node = 0; node < raw.length; node++) {
            if (!Double.isFinite(raw[node])) {
                throw new InputException(
                        "the source, the initial value or a boundary value is not finite near " + space.placeOf(node));
            }
        }
    }
}
