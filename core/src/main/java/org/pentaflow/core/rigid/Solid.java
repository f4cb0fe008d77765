package org.pentaflow.core.rigid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pentaflow.core.algebra.Vectors;
import org.pentaflow.core.mesh.Bounds;
import org.pentaflow.core.mesh.Symmetry;

/** The volume, centroid, inertia and surface of a body that is known only by which points it holds. Lines are sent through it, and bisection finds where they cross. */
public final class Solid {
    /** A point of the surface, and the outward normal there. */
    public record Sample(double[] point, double[] normal) {}

    /** By dimension: the lines along each side of the box, for the integrals and for the surface. They are odd, so that one passes the middle. */
    private static final int[] LINES = {1, 1025, 97};

    private static final int[] SURFACE_LINES = {1, 129, 25};

    /** The points along a line, between which a crossing is looked for. */
    private static final int STEPS = 96;

    private static final int BISECTIONS = 44;

    /** The normal comes from lines that are this share of the box apart. */
    private static final double NEARBY = 1e-5;

    public final double volume;
    public final double[] centroid = new double[3];
    public final List<Sample> surface = new ArrayList<>();

    /** The farthest that a sample lies from the centroid. */
    public final double radius;

    private final Predicate<double[]> inside;
    private final int n;
    private final double[] low = new double[3];
    private final double[] extent = new double[3];

    /** ∫ r rᵀ, for the arm r from the centroid. */
    private final double[][] spread = new double[3][3];

    /** @param box one that holds the body */
    public Solid(Predicate<double[]> inside, Bounds box, int n, Symmetry symmetry) {
        this.inside = inside;
        this.n = n;
        for (int i = 0; i < n; i++) {
            low[i] = symmetry == Symmetry.AXIAL && i == Symmetry.RADIAL ? Math.max(0, box.low()[i]) : box.low()[i];
            extent[i] = box.high()[i] - low[i];
        }
        // Sums from the box's middle keep their digits. Two points of Gauss's rule are exact along each piece of a
        // line.
        double[] middle =
                IntStream.range(0, 3).mapToDouble(i -> low[i] + extent[i] / 2).toArray();
        double across =
                IntStream.range(1, n).mapToDouble(i -> extent[i] / LINES[n - 1]).reduce(1, (one, other) -> one * other);
        double sum = 0;
        for (double[] line : lines(0, LINES[n - 1])) {
            double[] ends = crossings(line, 0);
            double area = across * symmetry.girthAt(line, 0);
            for (int k = 0; k < ends.length; k++) {
                double length = ends[k | 1] - ends[k & ~1];
                double[] arm = line.clone();
                arm[0] = ends[k] + (k % 2 == 0 ? 1 : -1) * (0.5 - 0.5 / Math.sqrt(3)) * length;
                Vectors.add(arm, -1, middle);
                sum += area * length / 2;
                Vectors.add(centroid, area * length / 2, arm);
                for (int i = 0; i < 3; i++) {
                    Vectors.add(spread[i], area * length / 2 * arm[i], arm);
                }
            }
        }
        volume = sum;
        Arrays.setAll(centroid, i -> centroid[i] / volume);
        IntStream.range(0, 3).forEach(i -> Vectors.add(spread[i], -volume * centroid[i], centroid));
        Vectors.add(centroid, 1, middle);
        if (symmetry == Symmetry.AXIAL) {
            centroid[Symmetry.RADIAL] = 0;
        }
        IntStream.range(0, n).forEach(this::sampleAlong);
        radius = surface.stream()
                .mapToDouble(sample -> Math.sqrt(IntStream.range(0, 3)
                        .mapToDouble(i -> Math.pow(sample.point[i] - centroid[i], 2))
                        .sum()))
                .max()
                .orElse(0);
    }

    /** The tensor of inertia for a density of 1, times an angular velocity, both in the body's frame. */
    double[] inertiaTimes(double[] spin) {
        double trace = spread[0][0] + spread[1][1] + spread[2][2];
        return IntStream.range(0, 3)
                .mapToDouble(i -> trace * spin[i] - Vectors.dot(spread[i], spin, 3))
                .toArray();
    }

    /** A crossing is kept if the lines beside it cross nearby, which leaves out those that graze the surface. */
    private void sampleAlong(int axis) {
        for (double[] line : lines(axis, SURFACE_LINES[n - 1])) {
            double[] ends = crossings(line, axis);
            for (int k = 0; k < ends.length; k++) {
                double sign = k % 2 == 0 ? -1 : 1;
                double[] point = line.clone();
                point[axis] = ends[k];
                double[] normal = new double[3];
                normal[axis] = sign;
                for (int i = 0; i < n; i++) {
                    double step = NEARBY * extent[i];
                    if (i != axis) {
                        normal[i] = -sign
                                * (beside(point, i, step, axis, sign) - beside(point, i, -step, axis, sign))
                                / (2 * step);
                    }
                }
                if (Double.isFinite(Vectors.length(normal, 0, 3))) {
                    surface.add(new Sample(point, Vectors.unit(normal)));
                }
            }
        }
    }

    /** Where a line crosses that lies a step aside; NaN if the surface is steeper than 2 in 1. */
    private double beside(double[] point, int across, double step, int axis, double sign) {
        double[] line = point.clone();
        line[across] += step;
        double inner = point[axis] - 2 * sign * Math.abs(step);
        double outer = point[axis] + 2 * sign * Math.abs(step);
        return holds(line, axis, inner) && !holds(line, axis, outer) ? bisect(line, axis, inner, outer) : Double.NaN;
    }

    private List<double[]> lines(int axis, int count) {
        return IntStream.range(0, n == 3 ? count * count : count)
                .mapToObj(k -> {
                    double[] line = new double[3];
                    for (int step = 1; step < n; step++) {
                        int i = (axis + step) % n;
                        line[i] = low[i] + extent[i] * ((step == 1 ? k % count : k / count) + 0.5) / count;
                    }
                    return line;
                })
                .toList();
    }

    /** In pairs, of where it enters and where it leaves. */
    private double[] crossings(double[] line, int axis) {
        DoubleStream.Builder found = DoubleStream.builder();
        boolean wasInside = false;
        for (int k = 0; k <= STEPS; k++) {
            double place = low[axis] + extent[axis] * (k + 0.5) / STEPS;
            double before = place - extent[axis] / STEPS;
            boolean isInside = k < STEPS && holds(line, axis, place);
            if (isInside != wasInside) {
                found.add(isInside ? bisect(line, axis, place, before) : bisect(line, axis, before, place));
            }
            wasInside = isInside;
        }
        return found.build().toArray();
    }

    private double bisect(double[] line, int axis, double from, double to) {
        double inner = from;
        double outer = to;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = (inner + outer) / 2;
            if (holds(line, axis, middle)) {
                inner = middle;
            } else {
                outer = middle;
            }
        }
        return (inner + outer) / 2;
    }

    private boolean holds(double[] line, int axis, double place) {
        double[] point = Arrays.copyOf(line, n);
        point[axis] = place;
        return inside.test(point);
    }
}
