package org.pentaflow.core.supg;

import java.util.stream.IntStream;
import org.pentaflow.core.mesh.Symmetry;

/** An element's measure, metric and shape function gradients. */
public final class Geometry extends Sized {
    private static final double FULL_CIRCLE = 2 * Math.PI;

    /** N_a,q as {@code [node][axis]}. The time derivative of a spatial element is zero. */
    public final double[] gradient = new double[mostNodes * axes];
    /** Like that, for the barycentric coordinates λ of the simplex that the first nodes span. */
    public final double[] cornerGradient = new double[(axes + 1) * axes];
    /** G as {@code [axis][axis]}. */
    public final double[] metric = new double[axes * axes];
    /** The share of the element's measure that the present point of the rule stands for, and its mean over the points. They differ round an axis. */
    public double weight;

    public double meanWeight;

    /** Round an axis: 1 / y at the present point, or 0 on the axis itself. */
    public double perRadius;
    /** Of a prism: 1 / Δt. */
    public double perTimeStep;

    private final ElementRule rule;
    private final boolean spansTime;
    private final boolean isAxial;

    /** Round an axis: the weight without the girth, and y at each node. */
    private double planeWeight;

    private final double[] radii = new double[mostNodes];

    private final double weightPerDeterminant;
    private final double metricFactor;
    private final double flatFactor;
    /** From the first corner, as {@code [edge][axis]}. A simplex in space gets a last one of unit length along time. */
    private final double[] edges = new double[axes * axes];

    /** For each but the last node of a simplex: 1 if the last lies straight above it, otherwise 0. */
    private final double[] isBelowLast = new double[axes];

    public Geometry(int spaceDimension, Symmetry symmetry, ElementRule rule) {
        super(spaceDimension);
        isAxial = symmetry == Symmetry.AXIAL;
        this.rule = rule;
        int dimension = rule.corners() - 1;
        spansTime = dimension > n;
        weightPerDeterminant =
                rule.weight() / IntStream.rangeClosed(1, dimension).reduce(1, (a, b) -> a * b);
        metricFactor = Math.pow(dimension + 1, -1.0 / dimension);
        flatFactor = Math.pow(n + 1, -1.0 / n);
    }

    public void load(double[] coordinates) {
        for (int a = 0; a < axes; a++) {
            for (int q = 0; q < axes; q++) {
                edges[a * axes + q] = spansTime || (a < n && q < n)
                        ? coordinates[(a + 1) * axes + q] - coordinates[q]
                        : a == q ? 1 : 0;
            }
        }
        double determinant = 0;
        for (int a = 0; a < axes; a++) {
            for (int q = 0; q < axes; q++) {
                cornerGradient[(a + 1) * axes + q] = cofactor(a, q);
            }
            determinant += edges[a * axes] * cornerGradient[(a + 1) * axes];
        }
        double reciprocal = 1 / determinant;
        for (int q = 0; q < axes; q++) {
            double sum = 0;
            for (int a = 1; a <= axes; a++) {
                cornerGradient[a * axes + q] *= spansTime || q < n ? reciprocal : 0;
                sum += cornerGradient[a * axes + q];
            }
            cornerGradient[q] = -sum;
        }
        weight = Math.abs(determinant) * weightPerDeterminant;
        if (rule.isPrism()) {
            double timeStep = coordinates[axes * axes + n] - coordinates[n];
            perTimeStep = 1 / timeStep;
            weight *= timeStep;
        } else {
            for (int k = 0; k < (axes + 1) * axes; k++) {
                gradient[k] = cornerGradient[k];
            }
        }
        if (isRound()) {
            planeWeight = weight;
            for (int a = 0; a < rule.nodes(); a++) {
                radii[a] = coordinates[a * axes + RADIAL];
            }
            weighAt(rule.centroid());
        }
        meanWeight = weight;
    }

    /** Whether the element stands for a ring round the x axis. */
    public boolean isRound() {
        return n == 2 && isAxial;
    }

    /** A node's ∫ N over the points of the rule, over what it would be if all had the mean weight. */
    public double lumpedShare(int a) {
        if (!isRound()) {
            return 1;
        }
        double sum = 0;
        for (int q = 0; q < rule.points(); q++) {
            sum += rule.value(q, a) * radiusAt(q);
        }
        return sum / (radiusAt(rule.centroid()) + Double.MIN_NORMAL);
    }

    private void weighAt(int point) {
        double radius = radiusAt(point);
        weight = FULL_CIRCLE * radius * planeWeight;
        perRadius = radius > 0 ? 1 / radius : 0.0;
    }

    private double radiusAt(int point) {
        double radius = 0;
        for (int a = 0; a < rule.nodes(); a++) {
            radius += rule.value(point, a) * radii[a];
        }
        return radius;
    }

    /** Eq. 28 to 32 in closed form: G = (d + 1)^(-1/d) Σ_a ∇λ_a ∇λ_aᵀ. A prism adds G_tt = 4 / Δt² (eq. 47). */
    public void computeMetric() {
        for (int q = 0; q < axes; q++) {
            for (int r = 0; r <= q; r++) {
                double sum = 0;
                for (int a = 0; a <= axes; a++) {
                    sum += cornerGradient[a * axes + q] * cornerGradient[a * axes + r];
                }
                metric[q * axes + r] = metricFactor * sum;
                metric[r * axes + q] = metricFactor * sum;
            }
        }
        if (rule.isPrism()) {
            metric[n * axes + n] = 4 * perTimeStep * perTimeStep;
        }
    }

    /**
     * The metric for a slab of a march. A simplex whose last node lies straight above another is part of a prism at rest, and
     * takes the metric of a prism with that edge's duration, so that SST and FST share their τ. Any other keeps its own.
     *
     * @param isCarved whether a body may have cut that edge short. Such a piece is far steeper than its cell, and keeps its own too.
     */
    public void computePrismMetric(double[] coordinates, boolean isCarved) {
        double upright = 0;
        if (spansTime) {
            for (int a = 0; a < axes; a++) {
                double apart = 0;
                for (int i = 0; i < n; i++) {
                    apart += Math.abs(coordinates[a * axes + i] - coordinates[axes * axes + i]);
                }
                isBelowLast[a] = apart > 0 ? 0.0 : 1.0;
                upright += isBelowLast[a];
            }
            if (isCarved) {
                upright *= isSpannedByUpright(coordinates);
            }
        }
        if (!Lanes.all(upright > 0)) {
            computeMetric();
        }
        if (!Lanes.all(upright <= 0)) {
            takePrismMetric(upright);
        }
    }

    /** 1 if every node lies at the time of one end of the upright edge, otherwise 0. */
    private double isSpannedByUpright(double[] coordinates) {
        double foot = 0;
        for (int a = 0; a < axes; a++) {
            foot += isBelowLast[a] * coordinates[a * axes + n];
        }
        double off = 0;
        for (int a = 0; a < axes; a++) {
            off += Math.abs(
                    (coordinates[a * axes + n] - foot) * (coordinates[a * axes + n] - coordinates[axes * axes + n]));
        }
        return off > 0 ? 0.0 : 1.0;
    }

    /** The shape functions at the two ends of the upright edge add up to that of the cell's vertex. */
    private void takePrismMetric(double upright) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int a = 0; a < axes; a++) {
                    sum += (cornerGradient[a * axes + i] + isBelowLast[a] * cornerGradient[axes * axes + i])
                            * (cornerGradient[a * axes + j] + isBelowLast[a] * cornerGradient[axes * axes + j]);
                }
                metric[i * axes + j] = upright > 0 ? flatFactor * sum : metric[i * axes + j];
                metric[j * axes + i] = metric[i * axes + j];
            }
            metric[i * axes + n] = upright > 0 ? 0.0 : metric[i * axes + n];
            metric[n * axes + i] = metric[i * axes + n];
        }
        double perStep = cornerGradient[axes * axes + n];
        metric[n * axes + n] = upright > 0 ? 4 * perStep * perStep : metric[n * axes + n];
    }

    /** Makes G that of the element stretched in time to 1 / s of its duration. */
    public void stretchMetric(double s) {
        for (int q = 0; q < axes; q++) {
            metric[q * axes + n] *= s;
            metric[n * axes + q] *= s;
        }
    }

    /** tr g, for the spatial block g of G. */
    public double spatialTrace() {
        double trace = 0;
        for (int i = 0; i < n; i++) {
            trace += metric[i * axes + i];
        }
        return trace;
    }

    /** Sets the weight and the gradients for a point of the rule, and tells whether the gradients may differ from those of the point before. */
    public boolean moveTo(int point) {
        if (isRound()) {
            weighAt(point);
        }
        if (!rule.isPrism()) {
            return point == 0 || point >= rule.centroid();
        }
        double bottom = rule.inTime(point, 0);
        double top = rule.inTime(point, 1);
        for (int a = 0; a < axes; a++) {
            for (int i = 0; i < n; i++) {
                gradient[a * axes + i] = bottom * cornerGradient[a * axes + i];
                gradient[(a + axes) * axes + i] = top * cornerGradient[a * axes + i];
            }
            double rate = rule.barycentric(point, a) * perTimeStep;
            gradient[a * axes + n] = -rate;
            gradient[(a + axes) * axes + n] = rate;
        }
        return true;
    }

    /** Taking the other rows and columns cyclically leaves a sign only where their number is odd. */
    private double cofactor(int a, int q) {
        if (axes == 3) {
            return minor(a + 1, q + 1, q + 2);
        }
        double unsigned = axes == 2
                ? edge(a + 1, q + 1)
                : edge(a + 1, q + 1) * minor(a + 2, q + 2, q + 3)
                        + edge(a + 1, q + 2) * minor(a + 2, q + 3, q + 1)
                        + edge(a + 1, q + 3) * minor(a + 2, q + 1, q + 2);
        return (a + q) % 2 == 0 ? unsigned : -unsigned;
    }

    /** Of an edge and the next. */
    private double minor(int a, int q, int r) {
        return edge(a, q) * edge(a + 1, r) - edge(a, r) * edge(a + 1, q);
    }

    private double edge(int a, int q) {
        return edges[a % axes * axes + q % axes];
    }
}
