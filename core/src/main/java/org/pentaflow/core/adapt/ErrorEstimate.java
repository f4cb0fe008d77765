package org.pentaflow.core.adapt;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.pentaflow.core.equation.Variable;
import org.pentaflow.core.mesh.Simplex;
import org.pentaflow.core.mesh.SimplexMesh;
import org.pentaflow.core.supg.SupgEquation;

/**
 * The errors of linear interpolation in a solution's conserved densities U, as shares of their ranges. Along an edge from a to b that is
 * |(∇U_b - ∇U_a)·(x_b - x_a)| / 8, with gradients that are averaged at the vertices. Over a step it is Δt² |U_,tt| / 8. All is collective.
 */
public final class ErrorEstimate {
    /**
     * A cell may err as much as the finest level does where it errs most. But no level resolves a shock or a corner, so that counts as at most
     * this on the given mesh, and a quarter of it at each level: about the error of a sine wave on four cells.
     */
    private static final double MOST_ERROR = 1.0 / 8;

    /** Errors below this are noise. */
    private static final double LEAST_ERROR = 1e-9;

    /** A change that seems to travel farther in a slab, in cells of the given mesh, is rather one that grows in its place. */
    private static final double MOST_TRAVEL = 4;

    /** So is one that seems faster than this many times the mean of all that changes, as the top of a peak that decays. */
    private static final double ABOVE_MEAN = 1.25;

    /** The one given, with this solution taken in. */
    public final Yardstick yardstick;

    private final Forest forest;
    private final SimplexMesh mesh;
    private final int d;
    private final int m;
    private final int levels;
    private final SupgEquation equation;
    private final double[] state;
    private final double[] weights;

    /** U over its range, {@code [vertex][component]}. */
    private final double[] values;

    /** By leaf. */
    private final double[] errors;

    /**
     * @param state Y at the forest's vertices; NaN where a body is
     * @param levels the finest that is allowed
     */
    public ErrorEstimate(
            Forest forest, double[] state, SupgEquation equation, SupgEquation.Run run, Yardstick before, int levels) {
        this.forest = forest;
        this.state = state;
        this.equation = equation;
        this.levels = levels;
        mesh = forest.mesh;
        d = mesh.dimension();
        m = equation.components();
        values = equation.allConserved(state, m);
        Yardstick.Widened widened = before.including(forest.ranks, values, equation.variables(), run);
        weights = widened.weights();
        Arrays.setAll(values, at -> values[at] * weights[at % m]);
        double[] gradients = gradients();
        errors = IntStream.range(0, mesh.cellCount())
                .mapToDouble(leaf -> forest.isKnown(leaf, values, m) ? errorOf(leaf, gradients) : 0)
                .toArray();
        double[] toFinest = IntStream.rangeClosed(
                        0, IntStream.of(forest.depths).max().orElse(0))
                .mapToDouble(depth -> Math.pow(4, (double) depth / d - levels))
                .toArray();
        double finest = forest.ranks.max(IntStream.range(0, errors.length)
                .mapToDouble(leaf -> errors[leaf] * toFinest[forest.depths[leaf]])
                .max()
                .orElse(0));
        yardstick = new Yardstick(widened.yardstick().shares(), Math.max(before.finestError(), finest));
    }

    /** The error that a cell may have. */
    public double tolerance() {
        return Math.max(LEAST_ERROR, Math.min(yardstick.finestError(), Math.scalb(MOST_ERROR, -2 * levels)));
    }

    /** The root mean square over the domain. */
    public double inSpace() {
        return rootMeanSquare(leaf -> errors[leaf]);
    }

    /** @param bends Δt² Y_,tt at each vertex, for its own step */
    public double inTime(double[] bends) {
        double[] squares = squaresOf(bends, Math::max);
        return rootMeanSquare(leaf -> Math.sqrt(IntStream.range(0, d + 1)
                                .mapToDouble(a -> squares[mesh.vertex(leaf, a)])
                                .sum()
                        / (d + 1))
                / 8);
    }

    /**
     * The cells that a flow crosses in a second, over the intervals that they have in a slab: the root mean square, weighted by the squared
     * errors. So it is that of the places where the flow has structure. It is 0 for an equation with no velocity.
     */
    public double crossingRate(IntUnaryOperator intervalsAtLevel) {
        Optional<Variable> velocity =
                equation.variables().stream().filter(Variable::isVector).findFirst();
        Simplex simplex = new Simplex(d);
        return velocity.map(u -> rootMeanSquare(leaf -> {
                            double rate = 0;
                            simplex.load(mesh, leaf);
                            for (int a = 0; a <= d; a++) {
                                double along = 0;
                                for (int i = 0; i < d; i++) {
                                    along += simplex.gradient(a, i) * state[mesh.vertex(leaf, a) * m + u.first() + i];
                                }
                                rate = Math.max(rate, Math.abs(along));
                            }
                            return errors[leaf]
                                    * rate
                                    / intervalsAtLevel.applyAsInt(Math.min(levels, (forest.depths[leaf] + d - 1) / d));
                        })
                        / (inSpace() + LEAST_ERROR))
                .orElse(0.0);
    }

    /** The share of the cells near the tolerance that have this many times as much, though they may be refined. */
    public double shareBeyond(double factor, IntPredicate isAllowed) {
        double tolerance = tolerance();
        double[] counts = new double[2];
        for (int leaf = 0; leaf < errors.length; leaf++) {
            int own = leaf;
            counts[0] += errors[leaf] > factor * tolerance
                            && forest.depths[leaf] < d * levels
                            && IntStream.range(0, d + 1).allMatch(a -> isAllowed.test(mesh.vertex(own, a)))
                    ? 1
                    : 0;
            counts[1] += errors[leaf] > tolerance / 4 ? 1 : 0;
        }
        counts = forest.ranks.sum(counts);
        return counts[0] / Math.max(1, counts[1]);
    }

    /**
     * Asks for the level at which each cell would meet the tolerance, as far round it as its features travel.
     *
     * @param changes Y_,t times the duration ahead, at each vertex
     * @param slack a factor on the tolerance
     */
    public void addTo(Demand demand, double[] changes, double slack) {
        double[] travel = travel(changes);
        double tolerance = slack * tolerance();
        for (int leaf = 0; leaf < errors.length; leaf++) {
            double level = (double) forest.depths[leaf] / d + Math.log(errors[leaf] / tolerance) / Math.log(4);
            for (int a = 0; level > 0 && a <= d; a++) {
                demand.want(mesh.vertex(leaf, a), (int) Math.ceil(level), travel[mesh.vertex(leaf, a)]);
            }
        }
    }

    /** The change in time over that across a cell of the given mesh, both as root mean squares round each vertex. */
    private double[] travel(double[] changes) {
        double[] squares = squaresOf(changes, Double::sum);
        int edges = Roots.edges(d);
        double[] own = new double[2 * mesh.vertexCount()];
        double[] overall = new double[2];
        for (int leaf = 0; leaf < errors.length; leaf++) {
            double inTime = 0;
            double inSpace = 0;
            for (int edge = 0; edge < edges; edge++) {
                int one = mesh.vertex(leaf, Roots.EDGES[edge][0]);
                int other = mesh.vertex(leaf, Roots.EDGES[edge][1]);
                inTime += (squares[one] + squares[other]) / 2;
                for (int c = 0; c < m; c++) {
                    double slope = (values[one * m + c] - values[other * m + c]) / forest.lengths[leaf * edges + edge];
                    inSpace += d * slope * slope;
                }
            }
            for (int a = 0; a <= d && !Double.isNaN(inTime + inSpace); a++) {
                overall[0] += forest.measures[leaf] * inTime;
                overall[1] += forest.measures[leaf] * Math.sqrt(inTime * inSpace);
                own[2 * mesh.vertex(leaf, a)] += inTime;
                own[2 * mesh.vertex(leaf, a) + 1] += inSpace;
            }
        }
        double[] sums = forest.twins.sum(own, 2);
        overall = forest.ranks.sum(overall);
        double most = Math.min(MOST_TRAVEL, ABOVE_MEAN * overall[0] / (overall[1] + Double.MIN_NORMAL));
        return IntStream.range(0, mesh.vertexCount())
                .mapToDouble(vertex ->
                        Math.min(most, Math.sqrt(sums[2 * vertex] / (sums[2 * vertex + 1] + Double.MIN_NORMAL))))
                .toArray();
    }

    /** For changes of Y: the squares of those of U over its range, to first order, combined over each vertex's components. */
    private double[] squaresOf(double[] changes, DoubleBinaryOperator combine) {
        double step = 1e-6;
        double[] nearby = new double[state.length];
        Arrays.setAll(nearby, at -> state[at] + step * changes[at]);
        double[] conserved = equation.allConserved(nearby, m);
        double[] squares = new double[mesh.vertexCount()];
        for (int at = 0; at < conserved.length; at++) {
            double change = (conserved[at] * weights[at % m] - values[at]) / step;
            squares[at / m] = combine.applyAsDouble(squares[at / m], change * change);
        }
        return squares;
    }

    private double rootMeanSquare(IntToDoubleFunction ofLeaf) {
        double[] sums = new double[2];
        for (int leaf = 0; leaf < errors.length; leaf++) {
            double value = ofLeaf.applyAsDouble(leaf);
            sums[0] += Double.isNaN(value) ? 0 : forest.measures[leaf] * value * value;
            sums[1] += forest.measures[leaf];
        }
        sums = forest.ranks.sum(sums);
        return Math.sqrt(sums[0] / sums[1]);
    }

    /** {@code [vertex][component][axis]}, times the measure of the vertex's cells, which ends each row. */
    private double[] gradients() {
        int width = m * d + 1;
        double[] rows = new double[mesh.vertexCount() * width];
        double[] own = new double[width];
        Simplex simplex = new Simplex(d);
        for (int leaf = 0; leaf < mesh.cellCount(); leaf++) {
            if (!forest.isKnown(leaf, values, m)) {
                continue;
            }
            Arrays.fill(own, 0);
            own[m * d] = simplex.load(mesh, leaf).measure();
            int first = mesh.vertex(leaf, 0) * m;
            for (int a = 1; a <= d; a++) {
                int at = mesh.vertex(leaf, a) * m;
                for (int i = 0; i < d; i++) {
                    double weight = own[m * d] * simplex.gradient(a, i);
                    for (int c = 0; c < m; c++) {
                        own[c * d + i] += weight * (values[at + c] - values[first + c]);
                    }
                }
            }
            for (int a = 0; a <= d; a++) {
                int at = mesh.vertex(leaf, a) * width;
                for (int k = 0; k < width; k++) {
                    rows[at + k] += own[k];
                }
            }
        }
        return forest.twins.sum(rows, width);
    }

    private double errorOf(int leaf, double[] gradients) {
        int width = m * d + 1;
        double[] points = mesh.coordinates();
        double largest = 0;
        for (int edge = 0; edge < Roots.edges(d); edge++) {
            int one = mesh.vertex(leaf, Roots.EDGES[edge][0]);
            int other = mesh.vertex(leaf, Roots.EDGES[edge][1]);
            double perOne = 1 / gradients[one * width + m * d];
            double perOther = 1 / gradients[other * width + m * d];
            for (int c = 0; c < m; c++) {
                double bend = 0;
                for (int i = 0; i < d; i++) {
                    bend += (perOne * gradients[one * width + c * d + i]
                                    - perOther * gradients[other * width + c * d + i])
                            * (points[one * d + i] - points[other * d + i]);
                }
                largest = Math.max(largest, Math.abs(bend));
            }
        }
        return largest / 8;
    }
}
