package org.pentaflow.core.liquid.dg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.algebra.Parts;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.liquid.TimeIntervals;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * In a part where no boundary sets the pressure, the equations leave a polynomial of time free in each of the
 * {@link TimeIntervals}, and hold one condition too many for each of its coefficients. This class takes those modes out of
 * both. All is collective.
 */
final class PressureLevel {

    private final Ensemble ranks;
    private final DgSpace space;
    private final TimeIntervals intervals;
    private final int[] intervalOfCell;
    private final Parts parts;

    /** For each power of time, its orthonormalised mode at each node, and that times the mass matrix. */
    private final List<double[]> modes = new ArrayList<>();

    private final List<double[]> moments = new ArrayList<>();

    PressureLevel(Ensemble ranks, DgSpace space, Parts parts, BitSet enclosed) {
        this.parts = parts;
        this.ranks = ranks;
        this.space = space;
        intervals = space.isSteady()
                ? new TimeIntervals(new double[] {0}, new double[] {1})
                : TimeIntervals.of(ranks, space.mesh());
        intervalOfCell = IntStream.range(0, space.cells().ownedCells())
                .map(cell -> space.isSteady() ? 0 : intervals.holding(space.mesh(), cell))
                .toArray();
        double[] positions = space.nodePositions();
        int d = space.spaceDimension() + 1;
        for (int power = 0; power <= (space.isSteady() ? 0 : space.basis().degree()); power++) {
            int exponent = power;
            addMode(IntStream.range(0, positions.length / d)
                    .mapToDouble(node -> enclosed.get(parts.of(cellOf(node)))
                            ? Math.pow(
                                    intervals.local(intervalOfCell[cellOf(node)], positions[node * d + d - 1]),
                                    exponent)
                            : 0)
                    .toArray());
        }
    }

    /** Gives the pressure a mean of zero. */
    void removeFromState(double[] state) {
        for (int k = 0; k < modes.size(); k++) {
            subtract(state, space.components(), moments.get(k), modes.get(k));
        }
    }

    /** Spreads any net flow through the boundary evenly over its part. */
    void removeFromResidual(double[] residual) {
        for (int k = 0; k < modes.size(); k++) {
            subtract(residual, space.components(), modes.get(k), moments.get(k));
        }
    }

    /** Gram-Schmidt. */
    private void addMode(double[] mode) {
        for (int k = 0; k < modes.size(); k++) {
            subtract(mode, 1, moments.get(k), modes.get(k));
        }
        double[] moment = new double[mode.length];
        space.integrate(
                Quadrature.exactFor(space.dimension(), 2 * space.basis().degree()),
                (cell, weight, position, shapes) -> {
                    int first = cell * shapes.length;
                    double value = IntStream.range(0, shapes.length)
                            .mapToDouble(node -> shapes[node] * mode[first + node])
                            .sum();
                    for (int node = 0; node < shapes.length; node++) {
                        moment[first + node] += weight * value * shapes[node];
                    }
                });
        double[] squares = products(mode, 1, moment);
        for (int node = 0; node < mode.length; node++) {
            double length = Math.sqrt(squares[groupOf(node)]) + Double.MIN_NORMAL;
            mode[node] /= length;
            moment[node] /= length;
        }
        modes.add(mode);
        moments.add(moment);
    }

    private void subtract(double[] values, int stride, double[] measured, double[] removed) {
        double[] amounts = products(values, stride, measured);
        for (int node = 0; node < removed.length; node++) {
            values[node * stride] -= amounts[groupOf(node)] * removed[node];
        }
    }

    private double[] products(double[] values, int stride, double[] other) {
        double[] sums = new double[parts.count() * intervals.count()];
        for (int node = 0; node < other.length; node++) {
            sums[groupOf(node)] += values[node * stride] * other[node];
        }
        return ranks.sum(sums);
    }

    /** Each part has its own modes in each interval. */
    private int groupOf(int node) {
        return parts.of(cellOf(node)) * intervals.count() + intervalOfCell[cellOf(node)];
    }

    private int cellOf(int node) {
        return node / space.basis().size();
    }
}
