package org.pentaflow.core.incompressible;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.pentaflow.core.InputException;
import org.pentaflow.core.Places;
import org.pentaflow.core.algebra.Ensemble;
import org.pentaflow.core.dg.DgSpace;
import org.pentaflow.core.dg.Element;
import org.pentaflow.core.dg.Region;
import org.pentaflow.core.mesh.TimeCaps;
import org.pentaflow.core.quadrature.Quadrature;

/**
 * Where no boundary sets the pressure, the equations leave a polynomial of time free in each of the
 * {@link TimeIntervals}, and hold one condition too many for each of its coefficients. This class takes those modes out of
 * both. All is collective.
 */
final class PressureLevel {
    /** A net flow through the boundary of up to this share of its ∫ |u| is put down to the discretisation. */
    private static final double TOLERATED_LEAK = 0.02;

    private final Ensemble ranks;
    private final DgSpace space;
    private final TimeIntervals intervals;
    private final int[] intervalOfCell;

    /** For each power of time, its orthonormalised mode at each node, and that times the mass matrix. */
    private final List<double[]> modes = new ArrayList<>();

    private final List<double[]> moments = new ArrayList<>();

    PressureLevel(Ensemble ranks, DgSpace space) {
        this.ranks = ranks;
        this.space = space;
        intervals = TimeIntervals.of(ranks, space.mesh());
        intervalOfCell = IntStream.range(0, space.cells().ownedCells())
                .map(cell -> intervals.holding(space.mesh(), cell))
                .toArray();
        double[] positions = space.nodePositions();
        int d = space.dimension();
        for (int power = 0; power <= space.basis().degree(); power++) {
            int exponent = power;
            addMode(IntStream.range(0, positions.length / d)
                    .mapToDouble(node ->
                            Math.pow(intervals.local(intervalOf(node), positions[node * d + d - 1]), exponent))
                    .toArray());
        }
    }

    /** Whether no facet of any rank lets the normal velocity go free. Refuses such a domain if its volume changes. */
    static boolean isFree(Ensemble ranks, DgSpace space, BoundaryVelocity wall) {
        int n = space.dimension() - 1;
        TimeCaps caps = TimeCaps.of(space.mesh().groups());
        Quadrature rule = Quadrature.collapsed(n, space.dataOrder());
        Region region = space.region();
        double[] sums = new double[3]; // ∫ |(I - P) n_x|, ∫ g·n_x and ∫ |g| |n_x|
        for (int facet = 0; facet < space.cells().ownedCells() * (n + 2); facet++) {
            for (int q = 0; caps.isLateral(space.mesh().facetLabels()[facet]) && q < rule.size(); q++) {
                region.loadFacet(facet / (n + 2), facet % (n + 2));
                region.moveTo(rule.barycentric()[q]);
                wall.load(region);
                double weight = region.measure() * rule.weights()[q];
                for (int i = 0; i < n; i++) {
                    sums[0] += Math.abs(region.normal[i] - wall.fixed(i, region.normal)) > 1e-9 ? weight : 0;
                    sums[1] += weight * wall.given[i] * region.normal[i];
                    sums[2] += weight * Math.abs(wall.given[i]) * Math.sqrt(region.spatialNormalSquared());
                }
            }
        }
        sums = ranks.sum(sums);
        if (sums[0] == 0 && Math.abs(sums[1]) > TOLERATED_LEAK * sums[2] + 1e-9 * volume(ranks, space)) {
            throw new InputException(
                    "boundary: the velocity is given everywhere, and " + Places.number(Math.abs(sums[1])) + " m³ more "
                            + (sums[1] > 0 ? "leave than enter" : "enter than leave")
                            + "; an incompressible fluid needs an open boundary for that");
        }
        return sums[0] == 0;
    }

    /** Gives the pressure a mean of zero. */
    void removeFromState(double[] state) {
        for (int k = 0; k < modes.size(); k++) {
            subtract(state, space.components(), moments.get(k), modes.get(k));
        }
    }

    /** Spreads any net flow through the boundary evenly over the domain. */
    void removeFromResidual(double[] residual) {
        for (int k = 0; k < modes.size(); k++) {
            subtract(residual, space.components(), modes.get(k), moments.get(k));
        }
    }

    /** The domain's, roughly: its measure in space-time over the longest duration of a cell. */
    private static double volume(Ensemble ranks, DgSpace space) {
        Element element = new Element(space.mesh(), space.basis());
        return ranks.sum(new double[] {
            IntStream.range(0, space.cells().ownedCells())
                    .mapToDouble(cell -> element.load(cell).simplex.measure() * element.rate())
                    .sum()
        })[0];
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
            mode[node] /= Math.sqrt(squares[intervalOf(node)]);
            moment[node] /= Math.sqrt(squares[intervalOf(node)]);
        }
        modes.add(mode);
        moments.add(moment);
    }

    private void subtract(double[] values, int stride, double[] measured, double[] removed) {
        double[] amounts = products(values, stride, measured);
        for (int node = 0; node < removed.length; node++) {
            values[node * stride] -= amounts[intervalOf(node)] * removed[node];
        }
    }

    private double[] products(double[] values, int stride, double[] other) {
        double[] sums = new double[intervals.count()];
        for (int node = 0; node < other.length; node++) {
            sums[intervalOf(node)] += values[node * stride] * other[node];
        }
        return ranks.sum(sums);
    }

    private int intervalOf(int node) {
        return intervalOfCell[node / space.basis().size()];
    }
}
