package org.pentaflow.core.liquid.supg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.Field;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.boundary.Backflow;
import org.pentaflow.core.boundary.Sides;
import org.pentaflow.core.liquid.LiquidProblem;
import org.pentaflow.core.liquid.Opening;
import org.pentaflow.core.slab.Slab;
import org.pentaflow.core.supg.ElementGroup;
import org.pentaflow.core.supg.ElementRule;
import org.pentaflow.core.supg.Kernels;
import org.pentaflow.core.supg.SlabMatrix;

/** The open boundaries of a liquid's slab: their terms, and the pressures that they give. */
final class Openings {
    /** @param pressures the given p, {@code [side][point]} */
    private record Open(int label, Sides sides, ElementGroup group, double[] pressures) {}

    /** The places in a part's sums: the measure, ∫ p, that with the p of the slab's start, and from there on ∫ x. */
    private static final int MEASURE = 0;

    private static final int PRESSURE = 1;
    private static final int START_PRESSURE = 2;
    private static final int POSITION = 3;

    /** The mean of the given p, over the facets whose normal velocity is free. The state's p counts from it. */
    double referencePressure;
    /** The reference pressure at the start of the slab. */
    double startPressure;

    private final Ensemble ranks;
    private final LiquidProblem problem;
    private final Slab slab;
    private final int n;
    private final int width;
    private final ElementRule onSide;
    private final List<Open> openings = new ArrayList<>();
    private final Backflow backflow;

    /** {@code [part][entry]}, over those facets. */
    private double[] sums = new double[0];

    Openings(Ensemble ranks, LiquidProblem problem, Slab slab, SlabMatrix matrix, Kernels kernels) {
        this.ranks = ranks;
        this.problem = problem;
        this.slab = slab;
        n = slab.spaceDimension();
        width = POSITION + n;
        onSide = ElementRule.onSide(slab.type(), n);
        backflow = new Backflow(problem);
        for (int label : IntStream.of(slab.sideLabels())
                .distinct()
                .filter(each -> !problem.boundary(each).isSolid())
                .toArray()) {
            Sides sides = new Sides(problem, slab, side -> slab.sideLabels()[side] == label);
            OpeningKernel kernel = new OpeningKernel(problem, slab.type(), problem.opening(label));
            Open open = new Open(
                    label,
                    sides,
                    new ElementGroup(slab, matrix, sides.nodes, slab.nodesPerElement(), kernel, kernels),
                    new double[sides.count() * onSide.points()]);
            open.group.set(LiquidInputs.GIVEN_PRESSURE, open.pressures);
            openings.add(open);
        }
    }

    List<ElementGroup> groups() {
        return openings.stream().map(Open::group).toList();
    }

    /** Collective. Evaluates the pressures of the slab that starts at this time. */
    void startAt(double time, Parts parts) {
        sums = ranks.sum(ranks.agreeing(() -> evaluatePressures(time, parts)));
        double[] all = new double[width];
        for (int at = 0; at < sums.length; at++) {
            all[at % width] += sums[at];
        }
        boolean isOpen = all[MEASURE] > 0;
        referencePressure = isOpen ? all[PRESSURE] / all[MEASURE] : 0;
        startPressure =
                isOpen && Double.isFinite(all[START_PRESSURE]) ? all[START_PRESSURE] / all[MEASURE] : referencePressure;
        for (Open open : openings) {
            Arrays.setAll(open.pressures, at -> open.pressures[at] - referencePressure);
        }
    }

    /** The nodes of the elements at the facets that let the normal velocity go free. */
    BitSet openNodes() {
        BitSet nodes = new BitSet();
        for (Open open : openings) {
            for (int k = 0; k < open.sides.count(); k++) {
                if (problem.opening(open.label).isOpenAlong(open.sides.normal(k), n)) {
                    IntStream.range(k * onSide.nodes(), (k + 1) * onSide.nodes())
                            .forEach(at -> nodes.set(slab.unknownOf()[open.sides.nodes[at]]));
                }
            }
        }
        return nodes;
    }

    /** Whether no facet of a part lets the normal velocity go free, so that nothing sets its level of p. */
    boolean isEnclosed(int part) {
        return sums[part * width + MEASURE] == 0;
    }

    /** The mean of the p that is given to a part which is not enclosed, at the start of the slab. */
    double startPressure(int part) {
        double atStart = sums[part * width + START_PRESSURE];
        return (Double.isFinite(atStart) ? atStart : sums[part * width + PRESSURE]) / sums[part * width + MEASURE];
    }

    /** The mean of one coordinate over the same facets. */
    double centre(int part, int axis) {
        return sums[part * width + POSITION + axis] / sums[part * width + MEASURE];
    }

    /** Collective. Tells whether the equations have changed. */
    boolean chooseBackflow(double[] state, boolean afresh) {
        double[] value = new double[n + 1];
        for (Open open : openings) {
            for (int k = 0; k < open.sides.count(); k++) {
                if (open.sides.isCounted(k)) {
                    double[] normal = open.sides.normal(k);
                    for (int q = 0; q < onSide.points(); q++) {
                        onSide.interpolate(q, state, open.sides.nodes, k * onSide.nodes(), value);
                        double outflow = normal[n];
                        for (int i = 0; i < n; i++) {
                            outflow += normal[i] * value[1 + i];
                        }
                        backflow.add(open.label, outflow * open.sides.girth(k, onSide, q));
                    }
                }
            }
        }
        boolean changed = backflow.choose(ranks, afresh);
        openings.forEach(open -> open.group.set(LiquidInputs.RESISTANCE, backflow.isResisted(open.label) ? 1 : 0));
        return changed;
    }

    private double[] evaluatePressures(double time, Parts parts) {
        double[] own = new double[parts.count() * width];
        double[] point = new double[n + 1];
        for (Open open : openings) {
            Opening opening = problem.opening(open.label);
            Field given = opening.pressure();
            for (int k = 0; k < open.sides.count(); k++) {
                double[] normal = open.sides.normal(k);
                double area =
                        open.sides.isCounted(k) && opening.isOpenAlong(normal, n) ? Vectors.length(normal, 0, n) : 0;
                int first = parts.of(open.sides.nodes[k * onSide.nodes()]) * width;
                for (int q = 0; q < onSide.points(); q++) {
                    onSide.interpolate(q, slab.coordinates(), open.sides.nodes, k * onSide.nodes(), point);
                    double pressure = given.at(point, 0, n, time + point[n]);
                    if (!Double.isFinite(pressure)) {
                        throw new InputException("boundary." + opening.name() + ": p is " + Places.number(pressure)
                                + " at " + Places.describe(point, 0, n, time + point[n]) + ", but must be finite");
                    }
                    open.pressures[k * onSide.points() + q] = pressure;
                    own[first + MEASURE] += area;
                    own[first + PRESSURE] += area * pressure;
                    own[first + START_PRESSURE] += area * given.at(point, 0, n, time);
                    for (int i = 0; i < n; i++) {
                        own[first + POSITION + i] += area * point[i];
                    }
                }
            }
        }
        return own;
    }
}
